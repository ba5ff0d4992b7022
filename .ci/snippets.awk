# Turns the Go in Markdown files into packages below the current directory; see .ci/consumer.
# A fenced block is a whole file or the body of a function that returns an error. In a table
# column, each piece of code is a statement. Both may use the variables declared in wrap.

function emit(source,    dir) {
  dir = "snippet" (++count)
  system("mkdir " dir)
  printf "%s", source > (dir "/snippet.go")
  close(dir "/snippet.go")
}

function wrap(body,    ours, names, paths, n, i, imports, vars) {
  ours = "termios" ~ columns
  vars = "var (f, port *os.File; fd, n int; u uintptr; err error; path string; k *unix.Termios)\n"
  if (ours) vars = vars "var (t termios.Termios; mode *termios.Mode; size termios.Winsize; lines termios.ModemLines)\n"
  if (body ~ /term\./) vars = vars "var state *term.State\n"
  if (body ~ /cmd/) vars = vars "var cmd *exec.Cmd\n"
  if (columns ~ /serial/) vars = vars "var p serial.Port\n"
  if (ours) vars = vars "var (wrapper struct{ *os.File }; hasFd interface{ Fd() uintptr }; named time.Month)\n"
  n = split("context errors exec fmt io os syscall time unix pty serial term termios", names, " ")
  paths["exec"] = "os/exec"
  paths["pty"] = "github.com/creack/pty"
  paths["serial"] = "go.bug.st/serial"
  paths["unix"] = "golang.org/x/sys/unix"
  paths["term"] = "golang.org/x/term"
  paths["termios"] = ours ? "github.com/termios/termios" : "github.com/pkg/term/termios"
  for (i = 1; i <= n; i++)
    if ((vars body) ~ "[^A-Za-z]" names[i] "\\.")
      imports = imports "import \"" (names[i] in paths ? paths[names[i]] : names[i]) "\"\n"
  return "package snippet\n" imports vars "func _() error {\n" body "return nil\n}\n"
}

/^```go$/ { inBlock = 1; block = ""; next }
inBlock && /^```$/ {
  inBlock = 0
  if ("blocks" ~ columns) emit(block ~ /^(package |\/\/go:build )/ ? block : wrap(block))
}
inBlock { block = block $0 "\n"; next }

!/^\|/ { inTable = 0; next }
{
  gsub(/\\\|/, "\001")
  cells = split($0, cell, / *\| */)
  for (c = 2; c < cells; c++) {
    if (!inTable) heading[c] = cell[c]
    else if (heading[c] ~ columns && split(cell[c], piece, "`") > 1) {
      body = ""
      for (p = 2; p in piece; p += 2) body = body piece[p] "\n"
      gsub(/\001/, "|", body)
      emit(wrap(body))
    }
  }
  inTable = 1
}

END { if (!count) { print "no code found for " columns; exit 1 } }
