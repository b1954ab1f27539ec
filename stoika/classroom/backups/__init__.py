"""A whole database as one file, which either kind of database and any later version can restore."""

from stoika.classroom.backups.archive import check_backup, is_backup
from stoika.classroom.backups.copying import restore_backup, write_backup

__all__ = ["check_backup", "is_backup", "restore_backup", "write_backup"]
