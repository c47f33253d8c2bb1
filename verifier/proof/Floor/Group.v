(** * A group, by the norms that the ideal of a hemisphere may have

    PSL₂ allows only 1, and the extended group each squarefree divisor of Δ.
    The rest of [Floor/] takes the group as a parameter.

    Exports [member], for the pairs that name a hemisphere of the group; [face_of],
    [swan_number_of] and [floor_of], which are the notions of [Statement.v] for it; and
    [lists_ideals], which says that a list has all of its ideals. *)

From Swancert Require Export Magnitude Index Quadratic.
Local Open Scope Z_scope.

(** The pair with coordinates [c] in 𝔞 × 𝔞, where 𝔞 has the basis k, ω - r. *)
Definition pair_at '((k, r) : Z * Z) (c : vector) : O_K * O_K :=
  ((k * c1 c - r * c2 c, c2 c), (k * c3 c - r * c4 c, c4 c)).

Section Group.
Context (D : Z) (allowed : Z -> Prop).

Definition member (p : O_K * O_K) : Prop := snd p <> of_Z 0 /\ allowed (pair_norm D p).

(** The checker knows the group only by such a list. *)
Definition lists_ideals (ideals : list (Z * Z)) : Prop :=
  (forall ideal, In ideal ideals -> allowed (fst ideal)) /\
  (forall p, member p ->
     exists r c, In (pair_norm D p, r) ideals /\ pair_at (pair_norm D p, r) c = p).

Local Open Scope R_scope.

Definition face_of (p : O_K * O_K) (c : C) : Prop :=
  member p /\
  exists r, 0 < r /\ forall zeta, Cabs (Csub zeta c) < r ->
    0 < extended_height2 D p zeta /\
    forall q, member q -> extended_height2 D q zeta <= extended_height2 D p zeta.

Definition swan_number_of (S : R) : Prop :=
  (exists p c, face_of p c /\ extended_curvature D p = S) /\
  (forall p c, face_of p c -> extended_curvature D p <= S).

Definition floor_of (pairs : list (O_K * O_K)) : Prop :=
  (forall p, In p pairs -> exists c, in_Q D c /\ face_of p c) /\
  (forall q c, in_Q D c -> face_of q c ->
     exists p, In p pairs /\ forall zeta, extended_height2 D p zeta = extended_height2 D q zeta).

End Group.
