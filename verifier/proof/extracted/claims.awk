# Prints the theorems that each row of a summary table claims. A tab separates two certificates,
# and " and " the theorems of one.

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
  # A presentation stands on the floor of its group, so that group's columns must be there.
  if (presented == "Extended_Bianchi") extended = 1
  else if (presented != "") psl2 = 1
  need("discriminant")
  if (psl2) { need("delta_squared"); need("j"); need("swan_squared") }
  if (extended) need("extended_swan_squared")
  if ("extended_j" in column) need("extended_j")
  for (i = 1; i <= NF; i++) if (!($i in judged)) others = others (others == "" ? "" : ", ") $i
  if (others != "") print "Not judged: " others >"/dev/stderr"
  next
}

NF != width { refuse("line " NR " has " NF " cells, but the header has " width) }

-cell("discriminant") <= up_to + 0 && taken++ % every == 0 {
  field = "(" cell("discriminant") ")"
  row = ""
  if (psl2) {
    row = "martin_theorem " field " (sqrt " cell("delta_squared") ") " cell("j")
    row = row " (sqrt " cell("swan_squared") ")"
    if (presented ~ /L2$/) row = row " and presents " field " " presented
    if (extended) row = row "\t"
  }
  if (extended) row = row "extended_theorem " field " (sqrt " cell("extended_swan_squared") ")"
  if ("extended_j" in column) row = row " and least_extended_admissible " field " " cell("extended_j")
  if (presented == "Extended_Bianchi") row = row " and presents " field " " presented
  print row
}
