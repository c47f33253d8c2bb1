(** * The units of O, and the generators of the stabiliser of ∞

    Exports [fixed_generators], which is the table of docs/format-presentations.md, with the orders
    of the rotation and of the scalar. A group that lacks one of these two takes 1 in its place.
    [diagonals_reached] and [diagonals_distinct] say that their products are the diagonal matrices
    of the group, and that only the first is trivial. *)

From Swancert Require Export MatrixGroups.
Local Open Scope Z_scope.

Section Units.
Variables (D : Z) (G : matrix_group).

Definition unit_count : Z := if D =? -3 then 6 else if D =? -4 then 4 else 2.
Definition first_unit : O_K := if unit_count =? 2 then (-1, 0) else (0, 1).
Definition raised (x : O_K) (i : Z) : O_K := Nat.iter (Z.to_nat i) (mul D x) (of_Z 1).

Definition rotation_order : Z := if is_special G then unit_count / 2 else unit_count.
Definition has_rotation : bool := 1 <? rotation_order.
Definition rotation_top : O_K := if has_rotation then first_unit else of_Z 1.
Definition rotation_bottom : O_K := if is_special G then conjugate D rotation_top else of_Z 1.

Definition scalar_order : Z := match G with SL2 => 2 | GL2 => unit_count | _ => 1 end.
Definition scalar_entry : O_K := match G with SL2 => (-1, 0) | GL2 => first_unit | _ => of_Z 1 end.
Definition scalar_number : Z := if has_rotation then 3 else 2.

Definition fixed_generators : list matrix :=
  [translation (1, 0); translation (0, 1)] ++
  (if has_rotation then [diagonal rotation_top rotation_bottom] else []) ++
  (if is_linear G then [diagonal scalar_entry scalar_entry] else []).

Definition first_pairing : Z := if is_linear G then scalar_number + 1 else scalar_number.

(** The units by which the powers of the rotation multiply ζ. *)
Definition multipliers : list O_K :=
  map (fun i => mul D (raised rotation_top i) (conjugate D (raised rotation_bottom i)))
    (range 0 (rotation_order - 1)).

(** The diagonal of the rotation to the power i times the scalar to the power j. *)
Definition top_entry (i j : Z) : O_K := mul D (raised rotation_top i) (raised scalar_entry j).
Definition bottom_entry (i j : Z) : O_K := mul D (raised rotation_bottom i) (raised scalar_entry j).

Lemma orders_positive : 0 < rotation_order /\ 0 < scalar_order.
Proof. unfold rotation_order, scalar_order, unit_count. now destruct G, (D =? -3), (D =? -4). Qed.

Context {HD : Imaginary D}.

Let units : list O_K := map (raised first_unit) (range 0 (unit_count - 1)).

(** Computes in the two fields with more units. In the others, only the signs of e and n matter. *)
Ltac in_each_field :=
  cbv delta [units top_entry bottom_entry rotation_bottom rotation_top scalar_entry scalar_order
             has_rotation rotation_order first_unit unit_count raised mul conjugate] beta;
  destruct (Z.eqb_spec D (-3)) as [-> | _]; [|destruct (Z.eqb_spec D (-4)) as [-> | _]];
  [| | destruct (e D), (n D)]; destruct G; vm_compute; reflexivity.

Lemma units_listed x : norm D x = 1 -> In x units.
Proof.
  destruct x as [a b]. intros H. pose proof (four_norm D a b) as E. rewrite H in E.
  pose proof negative. pose proof discriminant_eq as Hn.
  pose proof (Z.square_nonneg (2 * a + e D * b)).
  assert (D <= -3) by (clear - Hn HD; pose proof negative; destruct (e_cases D) as [E | E];
                       rewrite E in Hn; lia).
  assert (b = 0 \/ (b = 1 \/ b = -1) /\ (D = -3 \/ D = -4)) as Hb.
  { destruct (Z.eq_dec b 0); [now left | right]. assert (1 <= b * b) by (clear - n; nia).
    revert E H1. generalize ((2 * a + e D * b) * (2 * a + e D * b)). intros s E Hs. clear H Hn.
    assert (b * b < 2 /\ -4 <= D) as [Hb ?] by (generalize dependent (b * b); intros; nia).
    split; [clear - Hb n; nia | lia]. }
  clear E H1 Hn. enough (any (same_number (a, b)) units = true)
    as (y & ? & ->%same_number_spec)%any_spec by easy.
  destruct Hb as [-> | [Hb HD']].
  - assert (a = 1 \/ a = -1) as [-> | ->] by (cbn [norm] in H; nia); in_each_field.
  - assert (a = 1 \/ a = 0 \/ a = -1) as Ha.
    { destruct Hb as [-> | ->], HD' as [-> | ->]; cbn [norm] in H;
        [change (e (-3)) with 1 in H; change (n (-3)) with 1 in H |
         change (e (-4)) with 0 in H; change (n (-4)) with 1 in H |
         change (e (-3)) with 1 in H; change (n (-3)) with 1 in H |
         change (e (-4)) with 0 in H; change (n (-4)) with 1 in H]; nia. }
    revert H. unfold units, first_unit, unit_count, raised.
    now destruct Ha as [-> | [-> | ->]], Hb as [-> | ->], HD' as [-> | ->].
Qed.

Let exponents : list (Z * Z) :=
  list_prod (range 0 (rotation_order - 1)) (range 0 (scalar_order - 1)).

Theorem diagonals_reached a d : norm D a = 1 -> norm D d = 1 ->
  (is_special G = true -> mul D a d = of_Z 1) ->
  exists i j, 0 <= i /\ 0 <= j /\
    if is_linear G then top_entry i j = a /\ bottom_entry i j = d
    else mul D d (top_entry i j) = mul D a (bottom_entry i j).
Proof.
  intros Ha%units_listed Hd%units_listed Hspecial.
  assert (all (fun a => all (fun d =>
    (is_special G &&> negb (same_number (mul D a d) (of_Z 1))) ||> any (fun '(i, j) =>
      if is_linear G then same_number (top_entry i j) a &&> same_number (bottom_entry i j) d
      else same_number (mul D d (top_entry i j)) (mul D a (bottom_entry i j))) exponents)
    units) units = true) as H by (clear; unfold exponents; in_each_field).
  apply all_spec with (x := a) in H; [|easy]. apply all_spec with (x := d) in H; [|easy].
  apply either in H as [[E%Hspecial%same_number_spec H]%both | H]; [now rewrite E in H|].
  apply any_spec in H as ([i j] & [Hi%in_range Hj%in_range]%in_prod_iff & H). exists i, j.
  do 2 (split; [easy|]). destruct (is_linear G); now rewrite ?both, !same_number_spec in H.
Qed.

Theorem diagonals_distinct i j : 0 <= i < rotation_order -> 0 <= j < scalar_order ->
  top_entry i j = bottom_entry i j -> (is_linear G = true -> top_entry i j = of_Z 1) ->
  i = 0 /\ j = 0.
Proof.
  intros Hi Hj E%same_number_spec Hlinear.
  assert (all (fun '(i, j) =>
    if same_number (top_entry i j) (bottom_entry i j) &&>
       implb (is_linear G) (same_number (top_entry i j) (of_Z 1))
    then i =? 0 &&> j =? 0 else true) exponents = true) as H
    by (clear; unfold exponents; in_each_field).
  apply all_spec with (x := (i, j)) in H; [|apply in_prod; apply in_range; lia].
  rewrite E, (proj2 (implb_true_iff _ _)) in H by now rewrite same_number_spec.
  now rewrite both, !Z.eqb_eq in H.
Qed.

Lemma fixed_entries_are_units :
  all (fun x => norm D x =? 1) [rotation_top; rotation_bottom; scalar_entry] = true.
Proof. clear. unfold norm. in_each_field. Qed.

End Units.
