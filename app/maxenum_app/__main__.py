"""`python -m maxenum_app` is the `maxenum` command."""

from maxenum_app.cli import main

if __name__ == "__main__":
    main(prog_name="maxenum")
