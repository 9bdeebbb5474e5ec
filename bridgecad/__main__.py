from bridgecad.cli import main

main()
