from tests.standin.excel import excel  # noqa: F401
