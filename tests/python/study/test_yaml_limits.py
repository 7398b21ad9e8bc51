import pytest

from ravenstein.errors import InputError
from ravenstein.study import load_study
from studies import ravenstein

ELEVEN_LEVELS = "a0: &a0 [x, x]\n" + "".join(f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]\n" for n in range(1, 12))
A_CHAIN = "a0: &a0 [x]\n" + "".join(f"a{n}: &a{n} [*a{n - 1}]\n" for n in range(1, 2000))


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("name: " + "[" * 20_000 + "]" * 20_000, "nested more than 30 levels"),
        (A_CHAIN, "nested more than 30 levels"),
        (ELEVEN_LEVELS, "more than 200,000 values"),
        ("name: &self [*self]", "inside what it stands for"),
        ("title: " + "x" * 1_000_000, "longer than 1,000,000 characters"),
    ],
    ids=["brackets", "chain", "aliases", "loop", "length"],
)
def test_a_study_file_past_a_limit_is_refused(tmp_path, text, fault):
    (tmp_path / "study.yml").write_text(text)
    with pytest.raises(InputError, match=fault):
        load_study(tmp_path)


def test_the_refusal_has_status_2(tmp_path):
    (tmp_path / "study.yml").write_text(ELEVEN_LEVELS)
    assert "study.yml, line 6" in ravenstein("build", tmp_path, "--out", tmp_path / "out", expect=2).stderr


def test_ordinary_aliases_work(tmp_path):
    (tmp_path / "study.yml").write_text(
        "zones: z.csv\nsources:\n  - &first {file: a.csv, kind: births}\n  - {<<: *first, file: b.csv}\n"
    )
    assert [(source.file, source.kind) for source in load_study(tmp_path).sources] == [
        ("a.csv", "births"),
        ("b.csv", "births"),
    ]
