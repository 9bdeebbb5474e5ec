from bridgecad.cli import main

main(prog_name="bridgecad")
