# Compares the JSON of swancert-verify (the first file) with the output of swancert-proved.

function value(key) {
  if (!match($0, "\"" key "\":\"?[^\",}]*")) return ""
  text = substr($0, RSTART + length(key) + 3, RLENGTH - length(key) - 3)
  sub(/^"/, "", text)
  return text
}

function disagree(why) {
  print "error: " file ": " why >"/dev/stderr"
  failed = 1
}

NR == FNR {
  file = value("file")
  verdict[file] = value("verdict")
  fault[file] = value("rule") " " value("entry") " " substr($0, index($0, "\"reason\""))
  field = "(" value("discriminant") ")"
  sieve = field " (sqrt " value("delta_squared") ") " value("j")
  if (value("group") == "extended") {
    theorem[file] = "extended_theorem " field " (sqrt " value("extended_swan_squared") ")"
    further[file, "least_extended_admissible " field " " value("extended_j")]
  } else if (verdict[file] == "conditional") theorem[file] = "field_and_sieve " sieve
  else theorem[file] = "martin_theorem " sieve " (sqrt " value("swan_squared") ")"
  if (sub(/.*"presentation":\{/, "")) {
    group = value("group") == "extended" ? "Extended_Bianchi" : toupper(value("group"))
    counts = value("generators") " listed generators and " value("relators") " relators"
    further[file, "presents " field " " group " of the " counts]
  }
  next
}

/^  and / { printed[file, substr($0, 7)] }
/^ / { next }

{
  file = $2
  sub(/:$/, "", file)
  seen++
  answer[file] = $1
  count[$1 " " verdict[file]]++
  # Faults that leave the theorem true. The checker takes an r of any size in a prime (p, ω - r).
  aside = "^(field.factors|bounds.values|floor.labels|covering|floor.claims [a-z._]*faces)"
  aside = aside "|^sieve.primes|^sieve.witness [^ ]* .* is not a prime ideal"
  if ($3 == "extended_theorem") aside = aside "|^floor.pairs .*stated the norm"
  if (verdict[file] == "") disagree("the verifier gave no verdict")
  else if ($1 == "error") next
  else if (verdict[file] == "error") disagree("judged, though the verifier could not")
  else if (verdict[file] != "rejected") {
    if ($0 != "proved " file ": " theorem[file]) disagree("expected " theorem[file] ", not " $0)
  } else if ($1 == "proved" && fault[file] !~ aside) disagree("proved, despite " fault[file])
}

END {
  for (pair in further) {
    split(pair, part, SUBSEP)
    file = part[1]
    if (answer[file] == "proved" && !(pair in printed)) disagree("expected " part[2])
  }
  for (pair in count) print pair ": " count[pair]
  if (seen != files) disagree(seen " verdicts for " files " files")
  exit failed
}
