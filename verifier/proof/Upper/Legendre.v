(** * Legendre's sieve, crudely

    Strike out at most two classes modulo each prime of m, and only one modulo
    2. Among any L consecutive integers one survives, if Lⁿ > Km for a constant
    K that depends only on n. This is [legendre]. It is far weaker than
    Proposition 3.2, but enough for an admissible J below any power of |Δ|.

    The survivors carry a weight of mean 1 that is evenly spread over the classes
    of every modulus not yet used. A prime multiplies the error by 9, and
    9ⁿ ≤ p for all but finitely many p. *)

From Swancert Require Import Magnitude Ideals.
Local Open Scope R_scope.

Definition on_class (q c j : Z) : R := if Zdivide_dec q (j - c) then 1 else 0.

Fixpoint total (f : Z -> R) (L : nat) : R :=
  match L with O => 0 | S k => total f k + f (Z.of_nat k) end.

Lemma total_linear a b c f g h u L :
  (forall j, u j = a * f j + b * g j + c * h j) ->
  total u L = a * total f L + b * total g L + c * total h L.
Proof. intros E. induction L; cbn [total]; [|rewrite IHL, E]; ring. Qed.

Lemma total_nonzero f L : total f L <> 0 -> exists j, (0 <= j < Z.of_nat L)%Z /\ f j <> 0.
Proof.
  induction L as [|L IH]; cbn [total]; [easy|]. intros H. destruct (Req_dec (f (Z.of_nat L)) 0).
  - destruct IH as (j & ? & ?); [lra|]. exists j. split; [lia | easy].
  - exists (Z.of_nat L). split; [lia | easy].
Qed.

Lemma total_class q c L : (0 < q)%Z -> exists r, (0 <= r < q)%Z /\ (q | Z.of_nat L + r - c)%Z /\
  IZR q * total (fun j => 1 * on_class q c j) L = IZR (Z.of_nat L + r - c mod q).
Proof.
  intros Hq. induction L as [|L (r & Hr & [k Hk] & E)]; cbn [total].
  { exists (c mod q)%Z. split; [now apply Z.mod_pos_bound | split; [|push_IZR; cbn; ring]].
    exists (- (c / q))%Z. rewrite Z.mod_eq; lia. }
  rewrite Rmult_plus_distr_l, E, Nat2Z.inj_succ. unfold on_class, Z.succ.
  destruct (Zdivide_dec _ _) as [[k' Hk'] | Hno].
  - assert (r = 0)%Z as -> by (assert (k = k') by nia; lia). exists (q - 1)%Z.
    split; [lia | split; [exists (k + 1)%Z; lia | push_IZR; ring]].
  - assert (r <> 0)%Z by (intros ->; apply Hno; exists k; lia). exists (r - 1)%Z.
    split; [lia | split; [exists k; lia | push_IZR; ring]].
Qed.

(** The Chinese remainder theorem. *)
Lemma class_meet p q c c' : prime p -> ~ (p | q)%Z ->
  exists c'', forall j, on_class (p * q) c'' j = on_class p c j * on_class q c' j.
Proof.
  intros Hp (s & t & E)%inverse_mod; [|easy]. set (x := (c + s * p * (c' - c))%Z).
  exists x. intros j. enough ((p * q | j - x) <-> (p | j - c) /\ (q | j - c'))%Z as Hiff.
  { unfold on_class. repeat destruct (Zdivide_dec _ _); tauto || ring. }
  assert (x = c' + (1 - s * p) * (c - c'))%Z as Ex by (subst x; ring).
  replace (1 - s * p)%Z with (t * q)%Z in Ex by lia. split.
  - intros [k Hk].
    split; [exists (k * q + s * (c' - c))%Z; subst x | exists (k * p + t * (c - c'))%Z]; lia.
  - intros [[a Ha] [b Hb]]. exists (s * b + t * a)%Z.
    transitivity (s * p * (j - c') + (1 - s * p) * (j - c))%Z; [subst x; ring|].
    replace (1 - s * p)%Z with (t * q)%Z by lia. rewrite Ha, Hb. ring.
Qed.

(** [P] lies in two classes modulo p, and in one if p = 2. *)
Definition few_classes (p : Z) (P : Z -> Prop) : Prop :=
  exists c c', (p = 2 -> c = c')%Z /\ forall j, P j -> (p | j - c)%Z \/ (p | j - c')%Z.

Section Legendre.
Context (L : nat).

(** On each class of a modulus with no prime below [p], the weight [f] has its
    share of the first L integers, to within [error]. *)
Definition spread (p : Z) (f : Z -> R) (error : R) : Prop :=
  forall q c, (0 < q)%Z -> (forall l, prime l -> (l | q) -> p <= l)%Z ->
    - error <= total (fun j => f j * on_class q c j) L - IZR (Z.of_nat L) / IZR q <= error.

Lemma spread_start : spread 0 (fun _ => 1) 1.
Proof.
  intros q c Hq _. destruct (total_class q c L Hq) as (r & Hr & _ & E).
  pose proof (Z.mod_pos_bound c q Hq).
  assert (- q <= r - c mod q <= q)%Z as [Hlow%IZR_le Hhigh%IZR_le] by lia.
  apply IZR_lt in Hq. revert E Hlow Hhigh. push_IZR. intros.
  split; apply Rmult_le_reg_l with (IZR q); try easy; rewrite Rmult_minus_distr_l, E;
    field_simplify; lra.
Qed.

Lemma spread_skip p f error : spread p f error -> spread (p + 1) f error.
Proof. intros H q c Hq Hprimes. apply H; [easy|]. intros l Hl ?%Hprimes; [lia | easy]. Qed.

(** Removes the class [c], and [c'] too if [second] is 1. *)
Lemma spread_strike p f error c c' second :
  prime p -> spread p f error -> second = 0 \/ second = 1 /\ (3 <= p)%Z ->
  spread (p + 1) (fun j => IZR p / (IZR p - 1 - second) *
                           (f j * (1 - on_class p c j - second * on_class p c' j))) (9 * error).
Proof.
  intros Hp Hf Hsecond q x Hq Hprimes. pose proof (prime_ge_2 p Hp) as Htwo.
  assert (~ (p | q)%Z) as Hcoprime by (intros ?%Hprimes; [lia | easy]).
  destruct (class_meet p q c x Hp Hcoprime) as [y Ey].
  destruct (class_meet p q c' x Hp Hcoprime) as [y' Ey'].
  assert (forall l, prime l -> (l | p * q) -> p <= l)%Z as Hboth.
  { intros l Hl [?%prime_div_prime | ?%Hprimes]%prime_mult; easy || lia. }
  assert (0 < p * q)%Z as Hpq by (apply Z.mul_pos_pos; lia).
  generalize (spread_skip p f error Hf q x Hq Hprimes) (Hf _ y Hpq Hboth) (Hf _ y' Hpq Hboth).
  set (scale := IZR p / _). set (share := IZR (Z.of_nat L) / IZR (p * q)).
  rewrite (total_linear scale (- scale) (- scale * second) (fun j => f j * on_class q x j)
    (fun j => f j * on_class (p * q) y j) (fun j => f j * on_class (p * q) y' j)
    (fun j => scale * _ * _)) by (intros j; rewrite Ey, Ey'; ring).
  apply IZR_le in Htwo. apply IZR_lt in Hq.
  assert (0 < IZR p <= 3 * (IZR p - 1 - second)) as Hleft
    by (destruct Hsecond as [-> | [-> ?%IZR_le]]; lra).
  assert (scale * (IZR p - 1 - second) = IZR p) as Escale by (subst scale; field; lra).
  assert (0 <= scale <= 3) as Hscale by (clear - Escale Hleft; clearbody scale; split; nra).
  assert (IZR (Z.of_nat L) / IZR q = scale * (IZR (Z.of_nat L) / IZR q - share - second * share))
    as Eshare by (subst scale share; rewrite mult_IZR; field; lra).
  assert (forall z, - (3 * error) <= z <= 3 * error -> - (9 * error) <= scale * z <= 9 * error)
    as Hproduct by (clear - Hscale; clearbody scale; intros; split; nra).
  set (A := total _ L). set (B := total _ L). set (B' := total _ L). intros HA HB HB'.
  specialize (Hproduct (A - B - second * B' - (IZR (Z.of_nat L) / IZR q - share - second * share))).
  destruct Hsecond as [-> | [-> _]]; lra.
Qed.

Local Open Scope Z_scope.

(** [struck p j] says that the prime p strikes out j. *)
Context (m : Z) (Hm : 0 < m) (struck : Z -> Z -> Prop).
Context (Hprimes : forall p j, struck p j -> prime p /\ (p | m)).
Context (Hclasses : forall p, few_classes p (struck p)).

Lemma strike_prime p f error : prime p -> spread p f error ->
  exists g, spread (p + 1) g (9 * error) /\ forall j, g j <> 0%R -> f j <> 0%R /\ ~ struck p j.
Proof.
  intros Hp Hf. destruct (Hclasses p) as (c & c' & Htwo & Hstruck).
  assert (forall j, (p | j - c') -> (p | c' - c) <-> (p | j - c)) as Hsame.
  { intros j ?.
    split; intros ?; [multiple_via (j - c' + (c' - c)) | multiple_via (j - c - (j - c'))]. }
  eexists. split; [apply (spread_strike p f error c c' (1 - on_class p c c') Hp Hf)|].
  - unfold on_class. destruct (Zdivide_dec _ _) as [|Hno]; [left; ring | right; split; [ring|]].
    apply prime_ge_2 in Hp. enough (p <> 2) by lia. intros ->%Htwo. apply Hno. exists 0. ring.
  - cbv beta. intros j Hj. split; [intros E; apply Hj; rewrite E; ring|].
    intros Hin%Hstruck. apply Hj. specialize (Hsame j). unfold on_class, Rdiv.
    repeat destruct (Zdivide_dec _ _); tauto || ring.
Qed.

Context (power : Z) (Hpower : 0 <= power).

(** The primes from here on pay for the growth of the error. *)
Let large : Z := 9 ^ power.

(** After the primes below [p], [rest] is a part of m that holds the other primes. *)
Lemma sieve_below p : 0 <= p -> exists f error rest,
  spread p f (IZR error) /\ (forall j l, f j <> 0%R -> struck l j -> p <= l) /\
  0 < rest /\ (forall l j, struck l j -> p <= l -> (l | rest)) /\
  error ^ power * rest <= large ^ Z.min p large * m.
Proof.
  assert (0 < large) as Hlarge_pos by now apply Z.pow_pos_nonneg. revert p. apply natlike_ind.
  { exists (fun _ => 1%R), 1, m. split; [apply spread_start|]. repeat split; try easy.
    - intros j l _ [?%prime_ge_2 _]%Hprimes. lia.
    - now intros l j [_ ?]%Hprimes.
    - now rewrite Z.min_l, Z.pow_1_l by lia. }
  intros p Hp (f & error & rest & Hf & Hfree & Hrest & Hlater & Hbound). unfold Z.succ.
  assert (0 < large ^ Z.min p large * m) as Hpos
    by (apply Z.mul_pos_pos; [apply Z.pow_pos_nonneg|]; lia).
  assert (exists k, 1 <= k /\ large <= k * Z.max 1 p /\
            large ^ Z.min (p + 1) large * m = k * (large ^ Z.min p large * m))
    as (k & Hk & Hkp & ->).
  { destruct (Z_lt_dec p large); [exists large | exists 1];
      (split; [lia | split; [clear Hpos Hbound; nia|]]).
    - rewrite !Z.min_l, Z.pow_add_r by lia. ring.
    - rewrite !Z.min_r by lia. now rewrite Z.mul_1_l. }
  revert Hbound Hpos. generalize (large ^ Z.min p large * m). intros bound Hbound Hpos.
  destruct (classic (exists j, struck p j)) as [[i Hi] | Hidle].
  - pose proof (proj1 (Hprimes p i Hi)) as Hprime. pose proof (prime_ge_2 p Hprime).
    destruct (strike_prime p f _ Hprime Hf) as (g & Hg & Hsupport).
    destruct (Hlater p i Hi) as [rest' ->]; [easy|]. exists g, (9 * error), rest'.
    rewrite mult_IZR. split; [easy|]. repeat split.
    + intros j l [Hj Hno]%Hsupport Hl. specialize (Hfree j l Hj Hl).
      assert (l <> p) by now intros ->. lia.
    + clear - Hrest Hp. nia.
    + intros l j Hl Hlarge. pose proof (proj1 (Hprimes l j Hl)).
      destruct (prime_mult l) with (a := rest') (b := p) as [|?%prime_div_prime]; try easy; [|lia].
      apply (Hlater l j Hl). lia.
    + rewrite Z.max_r in Hkp by lia. apply (Z.mul_le_mono_pos_r _ _ p); [lia|].
      apply (Z.mul_le_mono_pos_r _ _ bound Hpos) in Hkp. rewrite Z.pow_mul_l. fold large.
      apply (Z.mul_le_mono_pos_l _ _ large Hlarge_pos) in Hbound. clear - Hkp Hbound. lia.
  - exists f, error, rest. split; [now apply spread_skip|]. repeat split; [|easy | |].
    + intros j l Hj Hl. specialize (Hfree j l Hj Hl). assert (l <> p) by (intros ->; eauto). lia.
    + intros l j Hl ?. apply (Hlater l j Hl). lia.
    + clear - Hbound Hpos Hk. nia.
Qed.

End Legendre.

Local Open Scope Z_scope.

Theorem legendre power : 0 <= power ->
  exists K, forall m (struck : Z -> Z -> Prop) L, 0 < m -> 0 <= L ->
  (forall p j, struck p j -> prime p /\ (p | m)) ->
  (forall p, few_classes p (struck p)) ->
  K * m < L ^ power -> exists j, 0 <= j < L /\ forall p, ~ struck p j.
Proof.
  intros Hpower. set (large := 9 ^ power). assert (0 < large) by now apply Z.pow_pos_nonneg.
  exists (large ^ large). intros m struck L Hm HL Hprimes Hclasses Hlong.
  destruct (sieve_below (Z.to_nat L) m Hm struck Hprimes Hclasses power Hpower (m + large))
    as (f & error & rest & Hf & Hfree & Hrest & _ & Hbound); [clear Hlong; lia|].
  fold large in Hbound. rewrite Z.min_r in Hbound by (clear - Hm; lia).
  apply Z.le_lt_trans with (2 := Hlong) in Hbound.
  clear Hlong. assert (error < L) as Hsmall%IZR_lt.
  { apply Z.nle_gt. intros Hle. assert (0 <= L ^ power <= error ^ power) as Hmono
      by (split; [now apply Z.pow_nonneg | now apply Z.pow_le_mono_l]).
    revert Hmono Hbound. generalize (L ^ power) (error ^ power). clear - Hrest. nia. }
  destruct (total_nonzero (fun j => f j * on_class 1 0 j)%R (Z.to_nat L)) as (j & Hj & Hweight).
  - destruct (Hf 1 0) as [Hlow _]; [easy | now intros l Hl ?%prime_not_unit |].
    rewrite Z2Nat.id in Hlow by easy. lra.
  - exists j. split; [clear Hbound; lia|]. intros p Hp.
    assert (m + large <= p)
      by (apply (Hfree j); [intros E; apply Hweight; rewrite E; ring | easy]).
    apply Hprimes in Hp as [_ ?%Z.divide_pos_le]; [clear Hbound; lia | easy].
Qed.
