from xlpump.cli import main

main(prog_name="xlpump")
