# Prints the theorems that each row of a summary table claims, with a tab between them.

function refuse(reason) {
  print "error: " reason >"/dev/stderr"
  exit 2
}

function need(name) {
  if (!(name in column)) refuse("the table has no column " name)
  judged[name]
}

function cell(name) {
  if ($column[name] !~ /^-?[0-9]+$/) refuse("line " NR " has no integer under " name)
  return $column[name]
}

NR == 1 {
  sub(/^\357\273\277/, "")
  for (i = 1; i <= NF; i++) {
    # A column must not escape judgement by its quotes, spaces or capitals.
    gsub(/^[ "]+|[ "]+$/, "", $i)
    $i = tolower($i)
    if ($i in column) refuse("the table has two columns named " $i)
    column[$i] = i
  }
  width = NF
  extended = "extended_swan_squared" in column || "extended_j" in column
  psl2 = !extended || "delta_squared" in column || "j" in column || "swan_squared" in column
  need("discriminant")
  if (psl2) { need("delta_squared"); need("j"); need("swan_squared") }
  if (extended) need("extended_swan_squared")
  for (i = 1; i <= NF; i++) if (!($i in judged)) others = others (others == "" ? "" : ", ") $i
  if (others != "") print "Not judged: " others >"/dev/stderr"
  next
}

NF != width { refuse("line " NR " has " NF " cells, but the header has " width) }

(NR - 2) % every == 0 {
  field = "(" cell("discriminant") ")"
  row = ""
  if (psl2) {
    row = "martin_theorem " field " (sqrt " cell("delta_squared") ") " cell("j")
    row = row " (sqrt " cell("swan_squared") ")" (extended ? "\t" : "")
  }
  if (extended) row = row "extended_theorem " field " (sqrt " cell("extended_swan_squared") ")"
  print row
}
