# Checks exported generators in GAP, at every prime ideal over 2, 3, 5 and 7. Prints one line.
CheckGenerators := function(D, K, w, generators)
  local trace, norm, coordinates, bad, tried, p, F, roots, root, images;
  trace := D mod 2;
  norm := (trace - D) / 4;
  coordinates := List(generators, g -> List(g, row -> List(row, z -> Coefficients(Basis(K), z))));
  bad := Filtered(generators, g -> not IsOne(DeterminantMat(g)));
  if not IsZero((2 * w - trace)^2 - D) or not ForAll(Flat(coordinates), IsInt) then
    Add(bad, "ring");
  fi;
  tried := 0;
  for p in [2, 3, 5, 7] do
    # A root of the minimal polynomial of w is its image modulo a prime ideal.
    roots := Filtered(GF(p^2), r -> IsZero(r^2 - trace * r + norm));
    for root in roots do
      F := GF(p^DegreeFFE(root));
      images := List(coordinates, g -> List(g, row -> List(row, z -> z[1] + z[2] * root)));
      if Size(Group(Set(images))) <> Size(SL(2, F)) then
        Add(bad, root);
      fi;
      tried := tried + 1;
    od;
  od;
  Print(D, " ", Length(generators), " ", tried >= 4, " ", Length(bad), "\n");
end;;
