"""The database: tables, migrations, transactions and backups."""
