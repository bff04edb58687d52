"""Usage: tidy_commands.py DATABASE FOLDER FILE...

Writes a compilation database for the files into FOLDER, and prints what clang-tidy is to check.
Of a kernel's commands the last has the widest instruction set. A file outside the build gets the
command that a host would use. Parsing headers is most of the cost, so the sources of one layer of
the library are checked as one file, as they are compiled.
"""
import json
import shlex
import sys
from pathlib import Path


def host_command(file: Path) -> dict[str, str]:
    compiler = "cc -std=c11" if file.suffix == ".c" else "c++ -std=c++20"
    return {"directory": str(Path.cwd()), "file": str(file),
            "command": f"{compiler} -Wall -Wextra -Iinclude -Ibindings/cxx -Itests "
                       f"-c {shlex.quote(str(file))}"}


def group_of(file: Path) -> str:
    if file.parent.parent != Path("src").resolve():
        return str(file)
    return file.parent.name + "".join(file.suffixes)


def main() -> None:
    database, folder, *files = (Path(name).resolve() for name in sys.argv[1:])
    entries = json.loads(database.read_text().replace(" -fno-gnu-unique", ""))  # GCC's alone
    built = {Path(entry["file"]).resolve(): entry for entry in entries}
    groups: dict[str, list[Path]] = {}
    for file in files:
        groups.setdefault(group_of(file), []).append(file)

    commands = []
    for name, members in groups.items():
        entry = built.get(members[0]) or host_command(members[0])
        if len(members) > 1:
            # By this name Clang's analyser knows to look into the included sources.
            whole = folder / f"UnifiedSource-{name}"
            whole.write_text("".join(f'#include "{file}" // NOLINT\n' for file in members))
            entry = dict(entry, file=str(whole),
                         command=entry["command"].replace(entry["file"], str(whole)))
        commands.append(entry)
        print(entry["file"])
    (folder / "compile_commands.json").write_text(json.dumps(commands))


if __name__ == "__main__":
    main()
