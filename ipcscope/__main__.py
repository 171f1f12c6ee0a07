from ipcscope.cli.main import command

raise SystemExit(command())
