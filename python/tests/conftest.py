"""These tests run against an installed wheel. WheelIT builds one, and hides Java from them."""

import os

import pytest


@pytest.fixture(scope="session", autouse=True)
def outside_the_checkout(tmp_path_factory):
    os.chdir(tmp_path_factory.mktemp("work"))
