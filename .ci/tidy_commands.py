"""Usage: tidy_commands.py DATABASE FILE...

Prints a compilation database with one command for each file. Of a kernel's commands the last has
the widest instruction set. A file outside the build gets the command that a host would use.
"""
import json
import sys
from pathlib import Path


def host_command(file: Path) -> dict[str, object]:
    compiler = ["cc", "-std=c11"] if file.suffix == ".c" else ["c++", "-std=c++20"]
    includes = [f"-I{folder}" for folder in ("include", "bindings/cxx", "tests")]
    return {"directory": str(Path.cwd()), "file": str(file),
            "arguments": [*compiler, "-Wall", "-Wextra", *includes, "-c", str(file)]}


def main() -> None:
    database, *files = (Path(name).resolve() for name in sys.argv[1:])
    entries = json.loads(database.read_text().replace(" -fno-gnu-unique", ""))  # GCC's alone
    built = {Path(entry["file"]).resolve(): entry for entry in entries}
    json.dump([built.get(file) or host_command(file) for file in files], sys.stdout)


if __name__ == "__main__":
    main()
