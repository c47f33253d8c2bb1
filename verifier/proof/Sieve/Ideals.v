(** * The prime ideals of O

    Each is (p, ω - r) for a root r of ω's minimal polynomial modulo p, or is
    (p) when there is no root.

    Exports [root], which says that r is such a root, and [over], the ideal (p, ω - r), which is
    prime by [over_prime]. By [common_prime], if an ideal without principal primes is not
    coprime to β, then some (p, ω - r) holds both. [over_principal] and [not_principal] show
    that (p, ω - r) is principal exactly when p is a norm, which [is_norm] says. [norm_over] and
    [norm_multiples] give divisors of an ideal's norm. *)

From Coq Require Export Znumtheory Classical.
From Swancert Require Export Ring.
Local Open Scope Z_scope.

Lemma has_prime_factor k : 1 < k -> exists p, prime p /\ (p | k).
Proof.
  induction k as [k IH] using (well_founded_induction (Z.lt_wf 0)). intros Hk.
  destruct (prime_dec k) as [| (d & Hd & Hdiv)%not_prime_divide]; [| |easy].
  - exists k. auto using Z.divide_refl.
  - destruct (IH d) as (p & Hp & H); try lia. exists p. eauto using Z.divide_trans.
Qed.

Lemma prime_not_unit p : prime p -> ~ (p | 1).
Proof. intros Hp%prime_ge_2 H%Z.divide_1_r. lia. Qed.

Lemma inverse_mod p k : prime p -> ~ (p | k) -> exists s t, s * p + t * k = 1.
Proof. intros Hp H. destruct (rel_prime_bezout p k) as [s t E]; eauto using prime_rel_prime. Qed.

(** Proves (p | x) when x is a combination [y] of known multiples of p. *)
Ltac multiple_via y :=
  match goal with |- (_ | ?x) => replace x with y by (try ring; identity) end;
  auto 8 using Z.divide_add_r, Z.divide_sub_r, Z.divide_mul_r, Z.divide_refl.

(** The image of [x] when ω is sent to [r]. *)
Definition residue (r : Z) (x : O_K) : Z := fst x + snd x * r.

(** The ideal (p, ω - r), if r is a root. *)
Definition over (p r : Z) (x : O_K) : Prop := (p | residue r x).

Section Ideals.
Context (D : Z) {HD : Imaginary D}.

Definition minimal_polynomial (r : Z) : Z := r * r - e D * r + n D.
Definition root (p r : Z) : Prop := (p | minimal_polynomial r).
Definition is_norm (p : Z) : Prop := exists g, norm D g = p.

Lemma ideal_combination I x y s t z :
  ideal D I -> I x -> I y -> z = add (mul D s x) (mul D t y) -> I z.
Proof. intros (_ & Hadd & Hmul) Hx Hy ->. auto. Qed.

Lemma divides_of_Z p x : divides D (of_Z p) x <-> (p | fst x) /\ (p | snd x).
Proof.
  split.
  - intros [[s t] ->]. split; [exists s | exists t]; identity.
  - intros [[s Hs] [t Ht]]. exists (s, t). coordinates. subst. identity.
Qed.

Lemma principal_ideal g : ideal D (divides D g).
Proof.
  repeat split.
  - exists (of_Z 0). identity.
  - intros x y [s ->] [t ->]. exists (add s t). identity.
  - intros x y [s ->]. exists (mul D x s). identity.
Qed.

Lemma adjoin_ideal I beta : ideal D I ->
  ideal D (adjoin D I beta) /\ subset I (adjoin D I beta) /\ adjoin D I beta beta.
Proof.
  intros (H0 & Hadd & Hmul). repeat split.
  - exists (of_Z 0), (of_Z 0). split; [easy | clear; identity].
  - intros ? ? (x & y & Hx & ->) (x' & y' & Hx' & ->). exists (add x x'), (add y y').
    split; [auto | clear; identity].
  - intros s ? (x & y & Hx & ->). exists (mul D s x), (mul D s y). split; [auto | clear; identity].
  - intros x Hx. exists x, (of_Z 0). split; [easy | clear; identity].
  - exists (of_Z 0), (of_Z 1). split; [easy | clear; identity].
Qed.

Lemma adjoin_least I P beta : ideal D P -> subset I P -> P beta -> subset (adjoin D I beta) P.
Proof. intros (_ & Hadd & Hmul) HI Hbeta ? (x & y & Hx & ->). auto. Qed.

(** ** The ideals (p, ω - r) *)

Lemma residue_mul r x y :
  residue r (mul D x y) = residue r x * residue r y - snd x * snd y * minimal_polynomial r.
Proof. unfold residue, minimal_polynomial. identity. Qed.

Lemma over_ideal p r : root p r -> ideal D (over p r).
Proof.
  unfold root, over. intros Hr. repeat split.
  - apply Z.divide_0_r.
  - intros x y Hx Hy. replace (residue _ _) with (residue r x + residue r y)
      by (clear; unfold residue; identity). now apply Z.divide_add_r.
  - intros x y Hy. rewrite residue_mul. auto using Z.divide_sub_r, Z.divide_mul_r.
Qed.

Lemma over_prime p r : prime p -> root p r -> prime_ideal D (over p r).
Proof.
  intros Hp Hr. split; [now apply over_ideal | split; [now apply prime_not_unit|]].
  unfold root, over in *. intros x y H. apply prime_mult; [easy|]. rewrite residue_mul in H.
  rewrite <- (Z.sub_add (snd x * snd y * minimal_polynomial r)).
  auto using Z.divide_add_r, Z.divide_mul_r.
Qed.

Lemma over_principal p r : prime p -> root p r -> is_norm p -> principal D (over p r).
Proof.
  intros Hp Hr Hnorm. destruct (over_prime p r Hp Hr) as ((_ & _ & Hmul) & _ & Hprime).
  assert (exists g, norm D g = p /\ over p r g) as (g & Hg & [s Hs]).
  { destruct Hnorm as [g Hg], (Hprime g (conjugate D g)); [|now exists g |].
    - rewrite mul_conjugate, Hg. exists 1. unfold residue. cbn [fst snd of_Z]. ring.
    - exists (conjugate D g). split; [rewrite <- Hg; clear; identity | easy]. }
  exists g. intros x. split.
  - (* x·conj g is a multiple of p = g·conj g. *)
    intros [t Ht]. destruct Hr as [k Hk].
    assert (divides D (of_Z p) (mul D x (conjugate D g))) as [z Hz].
    { exists (add (add (mul D (of_Z t) (conjugate D g)) (mul D (of_Z (s * snd x)) (- r, 1)))
                  (of_Z (snd x * snd g * k))).
      destruct x as [a b], g as [c d]. unfold residue, minimal_polynomial in *. cbn [fst snd] in *.
      replace a with (t * p - b * r) by lia. replace c with (s * p - d * r) by lia.
      cbv [mul add conjugate of_Z]. replace (n D) with (k * p - r * r + e D * r) by lia.
      f_equal; ring. }
    exists z. assert (mul D (of_Z p) x = mul D (of_Z p) (mul D g z)) as E.
    { transitivity (mul D g (mul D x (conjugate D g))); [rewrite <- Hg | rewrite Hz]; clear;
      identity. }
    apply prime_ge_2 in Hp. revert Hp E. generalize (mul D g z). clear. intros y Hp E.
    coordinates. apply pair_equal_spec in E as [E1 E2]. f_equal; nia.
  - intros [z ->]. replace (mul D g z) with (mul D z g) by (clear; identity). apply Hmul.
    now exists s.
Qed.

Lemma root_mod p r x : 0 < p -> root p r -> over p r x -> root p (r mod p) /\ over p (r mod p) x.
Proof.
  unfold root, over, residue, minimal_polynomial. intros Hp Hr Hx. rewrite Z.mod_eq by lia. split.
  - multiple_via (r * r - e D * r + n D + (r / p) * (p * (r / p) - 2 * r + e D) * p).
  - multiple_via (fst x + snd x * r - snd x * (r / p) * p).
Qed.

Lemma root_from_norm p x : prime p -> (p | norm D x) -> ~ (p | snd x) ->
  exists r, 0 <= r < p /\ root p r /\ over p r x.
Proof.
  destruct x as [a b]. intros Hp Hnorm (s & t & E)%inverse_mod; [|easy]. cbn [snd] in E.
  apply prime_ge_2 in Hp. exists ((- a * t) mod p). split; [apply Z.mod_pos_bound; lia|].
  assert (p | 1 - t * b) as Hinverse by (exists s; lia). apply root_mod; [lia | |].
  - unfold root, minimal_polynomial.
    multiple_via (t * t * norm D (a, b) + (e D * a * t + n D * (1 + t * b)) * (1 - t * b)).
  - unfold over, residue. multiple_via (a * (1 - t * b)).
Qed.

Lemma inert_prime p : prime p -> (forall r, 0 <= r < p -> ~ root p r) ->
  prime_ideal D (divides D (of_Z p)).
Proof.
  intros Hp Hnone.
  assert (forall x, (p | norm D x) -> divides D (of_Z p) x) as Hnorm.
  { intros x Hx. apply divides_of_Z. destruct (Zdivide_dec p (snd x)) as [Hb | Hb].
    - split; [|easy]. destruct x as [a b]. cbn [fst snd] in *.
      enough (p | a * a) as [|]%prime_mult by easy.
      multiple_via (norm D (a, b) - (e D * a + n D * b) * b).
    - destruct (root_from_norm p x) as (r & ?%Hnone & ? & _); easy. }
  split; [apply principal_ideal | split].
  - intros [H _]%divides_of_Z. now apply (prime_not_unit p).
  - intros x y [z H%(f_equal (norm D))]. rewrite !norm_mul, norm_of_Z in H.
    destruct (prime_mult p Hp (norm D x) (norm D y)); auto. exists (p * norm D z). lia.
Qed.

(** ** Every proper ideal lies in a prime *)

Definition proper (I : O_K -> Prop) : Prop := ideal D I /\ ~ I (of_Z 1).

Lemma proper_over_prime I k : proper I -> 0 < k -> I (of_Z k) ->
  exists p, prime p /\ proper (adjoin D I (of_Z p)).
Proof.
  intros [HI Hproper]. induction k as [k IH] using (well_founded_induction (Z.lt_wf 0)).
  intros Hk Hin. assert (k <> 1) by now intros ->.
  destruct (has_prime_factor k) as (p & Hp & [k' ->]); [lia|]. pose proof (prime_ge_2 p Hp).
  destruct (classic (adjoin D I (of_Z p) (of_Z 1))) as [(x & y & Hx & E) | ?].
  - apply (IH k'); try nia. apply (ideal_combination I x (of_Z (k' * p)) (of_Z k') y); try easy.
    transitivity (mul D (of_Z k') (of_Z 1)); [|rewrite E]; clear; identity.
  - exists p. split; [easy|]. split; [now apply adjoin_ideal | easy].
Qed.

Lemma proper_integers I p k : proper I -> prime p -> I (of_Z p) -> I (of_Z k) -> (p | k).
Proof.
  intros [HI Hproper] Hp Hin Hk. apply NNPP. intros (s & t & E)%inverse_mod; [|easy].
  apply Hproper, (ideal_combination I (of_Z p) (of_Z k) (of_Z s) (of_Z t)); try easy.
  rewrite <- E. clear. identity.
Qed.

Lemma proper_cases I p : proper I -> prime p -> I (of_Z p) ->
  subset I (divides D (of_Z p)) \/ exists r, 0 <= r < p /\ root p r /\ subset I (over p r).
Proof.
  intros Hproper Hp Hin. pose proof (fun k => proper_integers I p k Hproper Hp Hin) as Hinteger.
  destruct Hproper as [HI _].
  destruct (classic (exists x, I x /\ ~ (p | snd x))) as [(x & Hx & Hb) | Hnone]; [right | left].
  - destruct (root_from_norm p x) as (r & Hrange & Hr & Hover); try easy.
    { apply Hinteger, (ideal_combination I x x (conjugate D x) (of_Z 0)); try easy. clear.
      identity. }
    exists r. split; [easy|]. split; [easy|]. intros y Hy.
    assert (p | snd x * fst y - snd y * fst x) as Hcross.
    { apply Hinteger, (ideal_combination I y x (of_Z (snd x)) (of_Z (- snd y))); try easy.
      clear. identity. }
    enough (p | snd x * residue r y) as [|]%prime_mult by easy. unfold over, residue in *.
    multiple_via (snd x * fst y - snd y * fst x + snd y * (fst x + snd x * r)).
  - intros y Hy. assert (p | snd y) as [t Ht] by (apply NNPP; eauto).
    apply divides_of_Z. split; [|now exists t].
    apply Hinteger, (ideal_combination I y (of_Z p) (of_Z 1) (0, - t)); try easy.
    clear - Ht. coordinates. subst. identity.
Qed.

Lemma multiples_over p r : subset (divides D (of_Z p)) (over p r).
Proof.
  intros x [Ha Hb]%divides_of_Z. unfold over, residue. auto using Z.divide_add_r, Z.divide_mul_l.
Qed.

(** If (I, β) ≠ O, a prime of I holds β; without principal primes, it is some
    (p, ω - r) with p not a norm. *)
Theorem common_prime I k beta :
  ideal D I -> no_principal_prime_divisor D I -> 0 < k -> I (of_Z k) ->
  ~ adjoin D I beta (of_Z 1) ->
  exists p r, prime p /\ ~ is_norm p /\ 0 <= r < p /\ root p r /\ subset I (over p r) /\
    over p r beta.
Proof.
  intros HI Hnone Hk Hin Hproper. destruct (adjoin_ideal I beta HI) as (HB & HIB & Hbeta).
  destruct (proper_over_prime (adjoin D I beta) k) as (p & Hp & HP); [easy.. | auto |].
  destruct (adjoin_ideal _ (of_Z p) HB) as (_ & HBP & HpP).
  assert (exists r, 0 <= r < p /\ root p r /\ subset (adjoin D I beta) (over p r))
    as (r & Hrange & Hr & Hsub).
  { destruct (proper_cases _ p HP Hp HpP) as [Hsub | (r & ? & ? & Hsub)];
      [|exists r; unfold subset in *; auto].
    apply NNPP. intros Hinert. apply (Hnone (divides D (of_Z p))).
    - apply inert_prime; [easy|]. intros r ? ?. apply Hinert. exists r. do 2 (split; [easy|]).
      intros x Hx. apply multiples_over. auto.
    - intros x Hx. auto.
    - now exists (of_Z p). }
  assert (subset I (over p r)) by (intros x Hx; auto).
  exists p, r. split; [easy|]. split; [|auto].
  intros Hnorm. apply (Hnone (over p r)); auto using over_prime, over_principal.
Qed.

(** Conversely, no prime over such a p is principal. *)
Theorem not_principal P p r :
  prime_ideal D P -> prime p -> P (of_Z p) -> root p r -> ~ is_norm p -> ~ principal D P.
Proof.
  intros (HP & Hproper & Hprime) Hp Hin [k Hk] Hnorm [g Hg].
  assert (subset P (divides D (of_Z p))) as Hsub.
  { apply Hg in Hin as [h Hh]. pose proof (f_equal (norm D) Hh) as E.
    rewrite norm_mul, norm_of_Z in E.
    assert (norm D g <> 1) by now rewrite <- (unit_norm D), <- Hg.
    assert (norm D g <> p) by (intros ?; apply Hnorm; now exists g).
    assert (norm D h = 1) as Hunit.
    { pose proof (norm_nonneg D g). pose proof (norm_nonneg D h). pose proof (prime_ge_2 p Hp).
      destruct (prime_mult p Hp (norm D g) (norm D h)) as [[t Ht] | [t Ht]]; [now exists p | |];
        rewrite Ht in E.
      - destruct (prime_divisors p Hp (norm D h)) as [|[|[|]]]; try lia; [exists t|]; nia.
      - destruct (prime_divisors p Hp (norm D g)) as [|[|[|]]]; try lia. exists t. nia. }
    intros x [z ->]%Hg. exists (mul D (conjugate D h) z). rewrite Hh.
    transitivity (mul D (of_Z (norm D h)) (mul D g z)); [rewrite Hunit|]; clear; identity. }
  apply (prime_not_unit p Hp).
  destruct (Hprime (- r, 1) (e D - r, -1)) as [[_ H]%Hsub%divides_of_Z | [_ H]%Hsub%divides_of_Z].
  - replace (mul D _ _) with (mul D (of_Z k) (of_Z p)); [now apply HP|].
    unfold minimal_polynomial in Hk. cbv [mul of_Z]. f_equal; lia.
  - easy.
  - now apply Z.divide_opp_r.
Qed.

(** ** The norm of an ideal *)

Lemma norm_basis I m : ideal_norm I m ->
  exists u v, I u /\ I v /\ m = fst u * snd v - snd u * fst v.
Proof.
  intros (a & b & c & d & HI & Hm & _).
  assert (I (a, b)) by (apply HI; exists 1, 0; f_equal; ring).
  assert (I (c, d)) by (apply HI; exists 0, 1; f_equal; ring).
  destruct (Z.abs_spec (a * d - b * c)); [exists (a, b), (c, d) | exists (c, d), (a, b)];
    repeat split; try easy; cbn [fst snd]; lia.
Qed.

Lemma norm_inside I m : ideal D I -> ideal_norm I m -> I (of_Z m).
Proof.
  intros HI (u & v & Hu & Hv & ->)%norm_basis.
  apply (ideal_combination I u v (of_Z (snd v)) (of_Z (- snd u))); try easy. clear. identity.
Qed.

Lemma norm_over I m p r : ideal_norm I m -> subset I (over p r) -> (p | m).
Proof.
  intros Hm Hsub. apply norm_basis in Hm as (u & v & Hu%Hsub & Hv%Hsub & ->).
  unfold over, residue in *.
  multiple_via (snd v * (fst u + snd u * r) - snd u * (fst v + snd v * r)).
Qed.

Lemma norm_multiples I m p : ideal_norm I m -> subset I (divides D (of_Z p)) -> (p * p | m).
Proof.
  intros Hm Hsub. apply norm_basis in Hm as (u & v & [s ->]%Hsub & [t ->]%Hsub & ->).
  exists (fst s * snd t - snd s * fst t). clear. identity.
Qed.

(** ** Two primes over one p *)

Lemma cancel_difference p r r' k :
  prime p -> 0 <= r < p -> 0 <= r' < p -> r <> r' -> (p | k * (r - r')) -> (p | k).
Proof. intros Hp Hr Hr' Hne [| [t Ht]]%prime_mult; try easy. assert (t = 0) by nia. lia. Qed.

Lemma over_both p r r' x : prime p -> 0 <= r < p -> 0 <= r' < p -> r <> r' ->
  over p r x -> over p r' x -> divides D (of_Z p) x.
Proof.
  unfold over, residue. intros Hp Hr Hr' Hne H H'. apply divides_of_Z.
  assert (p | snd x) as Hb.
  { apply (cancel_difference p r r'); try easy.
    multiple_via (fst x + snd x * r - (fst x + snd x * r')). }
  split; [|easy]. multiple_via (fst x + snd x * r - r * snd x).
Qed.

Lemma roots_sum p r r' : prime p -> 0 <= r < p -> 0 <= r' < p -> r <> r' ->
  root p r -> root p r' -> (p | r + r' - e D).
Proof.
  unfold root, minimal_polynomial. intros Hp Hr Hr' Hne H H'.
  apply (cancel_difference p r r'); try easy.
  multiple_via (r * r - e D * r + n D - (r' * r' - e D * r' + n D)).
Qed.

End Ideals.
