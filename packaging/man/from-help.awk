# Turns its first file, the output of --help, into a man page. Its second file is copied as it is.
# The variables `program`, `version` and `summary` give the heading.

# Escapes a line for roff, and sets what is between backquotes in bold.
function roff(text) {
  gsub(/\\/, "\\\\e", text)
  gsub(/-/, "\\-", text)
  while (sub(/`/, "\\fB", text))
    sub(/`/, "\\fR", text)
  return "\\&" text
}

function begin_section(title) {
  section = title
  print ".SH " title
}

BEGIN {
  printf ".TH %s 1 \"\" \"ehcsolve %s\"\n", toupper(program), version
  begin_section("NAME")
  print program " \\- " summary
}

NR != FNR { print; next }

sub(/^Usage: /, "") { begin_section("SYNOPSIS"); print roff($0); next }

section == "SYNOPSIS" && sub(/^ +/, "") { print ".br\n" roff($0); next }

section == "SYNOPSIS" { begin_section("DESCRIPTION") }

/^[A-Z][a-z ]*:$/ { sub(/:$/, ""); begin_section(toupper($0)); after_gap = 0; next }

# An item of a list: a word, perhaps with a placeholder, and then its description.
match($0, /^  [^ ]+( [A-Z]+ )?/) {
  term = substr($0, 3, RLENGTH - 2)
  $0 = substr($0, RLENGTH + 1)
  sub(/ $/, "", term)
  print ".TP\n.B " roff(term)
}

!NF { after_gap = 1; next }

{
  sub(/^ +/, "")
  print (after_gap ? ".PP\n" : "") roff($0)
  after_gap = 0
}
