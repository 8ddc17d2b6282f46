from collections.abc import Iterator
import gdb

class BobcatString:
    def __init__(self, value: gdb.Value) -> None:
        self.value = value

    def display_hint(self) -> str:
        return 'string'

    def to_string(self) -> object:
        s, char = self.value, gdb.lookup_type('char')
        size = max(int(s['length']), 0)
        return (s['home'] + s['start']).cast(char.pointer()).lazy_string(length=size) if size else ''

class BobcatArray:
    def __init__(self, array: gdb.Value) -> None:
        self.array = array

    def display_hint(self) -> str:
        return 'array'

    def to_string(self) -> 'str | None':
        return '{}' if self.array['length'] <= 0 else None

    def children(self) -> 'Iterator[tuple[str, gdb.Value]]':
        return ((str(i), self.array['items'][i]) for i in range(int(self.array['length'])))

def bobcat_printer(value: gdb.Value) -> object:
    if value.type.unqualified().name == 'bc_string':
        return BobcatString(value)
    is_pointer = value.type.code == gdb.TYPE_CODE_PTR
    held = value.type.target() if is_pointer else value.type
    fields = held.fields() if held.code == gdb.TYPE_CODE_STRUCT else []
    if [f.name for f in fields] != ['length', 'items'] or fields[1].type.code != gdb.TYPE_CODE_ARRAY:
        return None
    if is_pointer:
        return BobcatArray(value.dereference()) if int(value) else None
    return BobcatArray(value)

def bobcat_show_error(event: gdb.StopEvent) -> None:
    """After a run-time error, selects the frame of the source that caused it."""
    frame, has_failed = gdb.newest_frame(), False
    for _ in range(16):
        if frame is None:
            return
        name = frame.name() or 'bc_'
        if has_failed and not name.startswith('bc_'):
            frame.select()
            gdb.execute('frame')
            return
        frame, has_failed = frame.older(), has_failed or name == 'bc_stop'

gdb.current_objfile().pretty_printers.append(bobcat_printer)
gdb.events.stop.connect(bobcat_show_error)
gdb.execute('skip -rfunction ^bc_', to_string=True)
