from ravenstein.cli import main

main()
