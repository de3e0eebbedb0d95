#!/usr/bin/env python3
"""Prints the README's table, and then those of protocols.md."""

import deployed_tables
import small_tables

if __name__ == "__main__":
    print("\n\n".join([*deployed_tables.tables(), *small_tables.tables()]))
