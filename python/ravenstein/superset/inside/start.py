"""Make or upgrade Superset's records, import the dashboard, and serve until standard input closes."""

import json
import os
import sys
import threading
import zipfile
from pathlib import Path

import flask
import flask_migrate
import waitress
from superset import appbuilder, db, security_manager
from superset.app import create_app


def _end_with_parent() -> None:
    sys.stdin.read()
    os._exit(0)


def _prepare(home: Path) -> None:
    # These need the application to be there first.
    from superset.commands.importers.v1.assets import ImportAssetsCommand
    from superset.commands.importers.v1.utils import get_contents_from_bundle
    from superset.models.core import Database

    login = json.loads((home / "login.json").read_text(encoding="utf-8"))
    flask_migrate.upgrade()
    if not security_manager.find_user(login["user"]):
        appbuilder.add_permissions(update_perms=True)
        security_manager.sync_role_definitions()
        admin = security_manager.find_role("Admin")
        security_manager.add_user(login["user"], "Ravenstein", "User", "admin@localhost", admin, login["password"])
    flask.g.user = security_manager.find_user(login["user"])
    with zipfile.ZipFile(home / "dashboard.zip") as bundle:
        ImportAssetsCommand(get_contents_from_bundle(bundle)).run()
    # A wrong address or schema should stop it now, and not fill the page with errors.
    database = db.session.query(Database).filter_by(database_name="Ravenstein").one()
    database.get_df("select 1 from wide_projection_total limit 0", schema=database.tables[0].schema)


if __name__ == "__main__":
    threading.Thread(target=_end_with_parent, daemon=True).start()
    application = create_app()
    try:
        with application.app_context():
            _prepare(Path(os.environ["SUPERSET_HOME"]))
    except Exception as error:
        application.logger.exception("The dashboard could not be loaded")
        sys.exit(" ".join(str(error).split()))
    waitress.serve(application, host=sys.argv[1], port=int(sys.argv[2]))
