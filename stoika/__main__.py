from stoika.cli import main

main(prog_name="stoika")
