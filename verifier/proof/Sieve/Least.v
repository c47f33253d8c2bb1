(** * No smaller J is admissible: the witnesses

    Exports [check_least_prime_to], which serves both groups, and [check_least], its instance
    for PSL₂. If they return true then no smaller J is admissible, by
    [check_least_prime_to_sound] and [check_least_sound]. *)

From Swancert Require Import Certificate Primes Search.
Local Open Scope Z_scope.

(** The ideal c·(a, ω - r), whose norm is c²a. *)
Record normal_form := Form { content : Z; modulus : Z; shift : Z }.

(** The product of the prime ideals [factors]. Not trusted: [check_witness]
    checks what it needs of the result. *)
Definition product_of (factors : list (Z * Z)) : normal_form :=
  fold_left (fun '(Form c a r) '(p, s) =>
      if is_multiple a p then Form (c * p) (a / p) r
      else Form c (a * p)
        (hd 0 (filter (fun r' => is_multiple (r' - s) p)
                      (map (fun k => r + k * a) (range 0 (p - 1))))))
    factors (Form 1 1 0).

Section Least.
Context (D : Z) {HD : Imaginary D} (excluded : Z).

Definition lattice (c a r : Z) (x : O_K) : Prop := exists y, over a r y /\ x = mul D (of_Z c) y.

Lemma lattice_ideal c a r : root D a r -> ideal D (lattice c a r).
Proof.
  intros (H0 & Hadd & Hmul)%over_ideal. repeat split.
  - exists (of_Z 0). split; [easy | clear; identity].
  - intros ? ? (x & Hx & ->) (y & Hy & ->). exists (add x y). split; [auto | clear; identity].
  - intros x ? (y & Hy & ->). exists (mul D x y). split; [auto | clear; identity].
Qed.

Lemma lattice_basis c a r x :
  lattice c a r x <-> exists s t, x = (s * (c * a) + t * (- c * r), s * 0 + t * c).
Proof.
  unfold lattice, over, residue. split.
  - intros ([u v] & [s Hs] & ->). exists s, v. cbn [fst snd] in Hs.
    replace u with (s * a - v * r) by lia. identity.
  - intros (s & t & ->). exists (s * a - t * r, t). split; [exists s|]; identity.
Qed.

Lemma lattice_norm c a r : 0 < c * c * a -> ideal_norm (lattice c a r) (c * c * a).
Proof. intros H. exists (c * a), 0, (- c * r), c. split; [apply lattice_basis | lia]. Qed.

Lemma prime_holds_factor P factors :
  prime_ideal D P -> P (of_Z (cost factors)) ->
  exists factor, In factor factors /\ P (of_Z (fst factor)).
Proof.
  intros (_ & Hproper & Hprime). induction factors as [|factor factors IH]; [easy|].
  replace (of_Z (cost _)) with (mul D (of_Z (fst factor)) (of_Z (cost factors)))
    by (cbv [mul of_Z cost]; cbn [fold_right]; f_equal; ring).
  intros [H | (other & ? & ?)%IH]%Hprime; eauto using in_eq, in_cons.
Qed.

Lemma cost_prime_to factors :
  (forall p s, In (p, s) factors -> prime p /\ ~ (p | excluded)) ->
  rel_prime (cost factors) excluded.
Proof.
  induction factors as [|[p s] factors IH]; intros H; [apply rel_prime_1|].
  destruct (H p s (in_eq _ _)). apply prime_to_product; eauto using in_cons.
Qed.

Lemma even_not_split a b : (2 | b) -> ~ split_prime D (adjoin D (divides D (of_Z 2)) (a, b)).
Proof.
  intros [k ->] (_ & ? & (? & y & [x ->] & ->) & []).
  exists (mul D (of_Z 2) (add (conjugate D x) (mul D (conjugate D y) (e D * k, - 2 * k)))),
    (conjugate D y).
  split; [now eexists | identity].
Qed.

Definition check_witness '(Witness factors alpha run) : bool :=
  let (c, a, r) := product_of factors in
  0 <? c * c * a &&> c * c * a =? cost factors &&> is_multiple (minimal_polynomial D r) a &&>
  (Z.odd c ||> is_multiple (snd alpha) 2) &&>
  all (fun '(p, s) => is_sieving D excluded p &&> is_multiple (minimal_polynomial D s) p &&>
                      is_multiple (c * a) p &&> is_multiple (c * (s - r)) p) factors &&>
  all (fun j => any (fun '(p, s) => is_multiple (residue s alpha + j) p) factors)
      (range 0 (run - 1)).

Theorem check_witness_sound w delta2 J :
  check_witness w = true -> J <= run w -> cost (factors w) < 4 * d_squared D delta2 J ->
  ~ admissible_prime_to D excluded delta2 J.
Proof.
  destruct w as [fs alpha len]. cbn [check_witness run factors].
  destruct (product_of fs) as [c a r].
  rewrite !both, either, !all_spec, Z.ltb_lt, Z.eqb_eq.
  intros (Hpos & Hcost & Hroot%is_multiple_spec & Htwo & Hfactors & Hrun)
    HJ%IZR_le Hlimit Hadmissible; [|nia].
  pose proof (lattice_ideal c a r Hroot) as HI. pose proof (lattice_norm c a r Hpos) as Hnorm.
  assert (forall p s, In (p, s) fs ->
            prime p /\ ~ is_norm D p /\ root D p s /\ subset (lattice c a r) (over p s))
              as Hdivisor.
  { intros p s H%Hfactors. rewrite !both, (is_sieving_spec D) in H. destruct H as ((Hp & _ & ?) & H).
    pose proof (prime_ge_2 p Hp). rewrite !is_multiple_spec in H by lia. destruct H as (? & ? & ?).
    do 3 (split; [easy|]). intros x (u & v & ->)%lattice_basis. unfold over, residue. cbn [fst snd].
    multiple_via (u * (c * a) + v * (c * (s - r))). }
  destruct (Hadmissible _ _ HI Hnorm) with (alpha := alpha) (start := (- 1 / 2)%R)
    as (j & Hj & Hcoprime).
  - intros P HP Hsub. destruct (prime_holds_factor P fs HP)
    as ([p s] & (? & ? & ? & _)%Hdivisor & ?).
    + rewrite <- Hcost. now apply Hsub, (norm_inside D).
    + now apply (not_principal D P p s).
  - rewrite Hcost. apply cost_prime_to.
    now intros p s [?%(is_sieving_spec D) _]%Hfactors%both.
  - apply (below_limit D); lia.
  - intros Hsub. destruct Htwo as [[k Hodd]%Z.odd_spec | Heven%is_multiple_spec]; [| |easy].
    + assert (lattice c a r (- c * r, c)) as [_ [k' Heven]]%Hsub%divides_of_Z
        by (apply lattice_basis; exists 0, 1; f_equal; ring).
      cbn [snd] in Heven. lia.
    + destruct alpha. now apply even_not_split.
  - assert (-1 < j < len) as Hrange by (split; apply lt_IZR; lra).
    assert (In j (range 0 (len - 1))) as ([p s] & Hin & Hhit)%Hrun%any_spec
      by (apply in_range; lia).
    apply Hdivisor in Hin as (Hp & _ & Hs & Hsub). pose proof (prime_ge_2 p Hp).
    apply is_multiple_spec in Hhit; [|lia]. destruct (over_prime D p s Hp Hs) as (Hideal & [] & _).
    revert Hcoprime. apply adjoin_least; try easy. unfold over.
    now replace (residue _ _) with (residue s alpha + j) by (clear; unfold residue; identity).
Qed.

(** Each J' from 1 to J - 1 is refuted by a witness. *)
Definition check_least_prime_to (delta2 J : Z) (witnesses : list witness) : bool :=
  all check_witness witnesses &&>
  all (fun J' =>
      let limit := 4 * d_squared D delta2 J' in
      any (fun w => J' <=? run w &&> cost (factors w) <? limit) witnesses)
    (range 1 (J - 1)).

Theorem check_least_prime_to_sound delta2 J witnesses :
  check_least_prime_to delta2 J witnesses = true ->
  forall J', 0 < J' < J -> ~ admissible_prime_to D excluded delta2 J'.
Proof.
  unfold check_least_prime_to. rewrite both, !all_spec. intros [Hvalid Hrefuted] J' HJ'.
  assert (In J' (range 1 (J - 1))) as (w & Hw & []%both)%Hrefuted%any_spec
    by (apply in_range; lia).
  apply (check_witness_sound w); [auto | lia | lia].
Qed.

End Least.

Definition check_least (D delta2 J : Z) (witnesses : list witness) : bool :=
  check_least_prime_to D 1 delta2 J witnesses.

Theorem check_least_sound D {HD : Imaginary D} delta2 J witnesses :
  check_least D delta2 J witnesses = true -> 0 < delta2 ->
  forall J', J' < J -> ~ admissible D (sqrt (IZR delta2)) J'.
Proof.
  intros Hcheck Hdelta J' HJ' H%prime_to_one. revert H. destruct (Z_le_dec J' 0).
  - (* The ideal O refutes these. *)
    apply (check_witness_sound D 1 (Witness [] (0, 0) 0)); [|easy|].
    + cbn -[minimal_polynomial]. unfold is_multiple. now rewrite Z.mod_1_r.
    + unfold d_squared. cbn [factors cost fold_right]. lia.
  - apply (check_least_prime_to_sound D 1 delta2 J witnesses Hcheck). lia.
Qed.
