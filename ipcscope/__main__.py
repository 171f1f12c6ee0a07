from ipcscope.cli.main import run

raise SystemExit(run())
