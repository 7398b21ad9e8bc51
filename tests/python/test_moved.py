import pytest

from ravenstein.readers.formats import limits
from ravenstein.readers.meaning.spellings import parse_sex


def test_an_old_path_is_the_same_module_so_that_settings_made_through_it_hold():
    from ravenstein.readers import limits as old_limits

    assert old_limits is limits


def test_a_name_that_left_a_module_is_found_and_no_other():
    from ravenstein.readers import labels

    assert labels.parse_sex is parse_sex
    with pytest.raises(AttributeError, match="parse_colour"):
        _ = labels.parse_colour
