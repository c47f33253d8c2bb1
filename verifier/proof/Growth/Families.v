(** * Two infinite families of fields

    There are infinitely many primes q ≡ 3 (mod 4), by Euclid's argument.

    - [small_delta_often]: the fields with Δ = -q have |δ| ≤ 2√|Δ|.
    - [large_delta_often]: those with Δ = -8q have |δ| ≥ |Δ|/2. *)

From Swancert Require Import Field Ideals Theorem_2_5 Complex.
Local Open Scope Z_scope.

Lemma factor_3_mod_4 k : 0 < k -> k mod 4 = 3 -> exists q, prime q /\ q mod 4 = 3 /\ (q | k).
Proof.
  induction k as [k IH] using (well_founded_induction (Z.lt_wf 0)). intros Hk Hmod.
  destruct (has_prime_factor k) as (p & Hp & [rest ->]); [Z.div_mod_to_equations; lia|].
  pose proof (prime_ge_2 p Hp). assert (p mod 4 = 3 \/ rest mod 4 = 3) as [? | ?].
  { rewrite Z.mul_mod in Hmod by easy. pose proof (Z.mod_pos_bound p 4 eq_refl) as Hrange.
    assert (p mod 4 = 0 \/ p mod 4 = 1 \/ p mod 4 = 2 \/ p mod 4 = 3) as Hcases
      by (clear Hmod; lia).
    destruct Hcases as [E | [E | [E | E]]]; rewrite E in *; clear - Hmod; Z.div_mod_to_equations;
      lia. }
  - eauto using Z.divide_factor_r.
  - clear Hmod. destruct (IH rest) as (q & ? & ? & ?); [nia | nia | easy |].
    eauto 6 using Z.divide_mul_l.
Qed.

Lemma common_multiple B : 0 <= B -> exists m, 0 < m /\ forall k, 0 < k <= B -> (k | m).
Proof.
  revert B. apply natlike_ind; [exists 1; split; [easy | lia]|].
  intros B HB (m & Hm & Hall). exists (m * Z.succ B). split; [nia|]. intros k Hk.
  destruct (Z.eq_dec k (Z.succ B)) as [-> | ?]; [apply Z.divide_factor_r|].
  apply Z.divide_mul_l, Hall. lia.
Qed.

Theorem primes_3_mod_4 B : exists q, prime q /\ q mod 4 = 3 /\ B < q.
Proof.
  destruct (common_multiple (Z.abs B)) as (m & Hm & Hall); [lia|].
  destruct (factor_3_mod_4 (4 * m - 1)) as (q & Hq & Hmod & Hdivides);
    [lia | Z.div_mod_to_equations; lia |].
  exists q. do 2 (split; [easy|]). apply Z.nle_gt. intros Hsmall. pose proof (prime_ge_2 q Hq).
  specialize (Hall q ltac:(lia)). apply (prime_not_unit q Hq). multiple_via (4 * m - (4 * m - 1)).
Qed.

Lemma twice_prime_squarefree q : prime q -> q <> 2 -> squarefree (2 * q).
Proof.
  intros Hq Hodd k Hk [j E]. pose proof (prime_ge_2 q Hq) as Htwo.
  assert (0 < j) as Hj by (clear - E Htwo; nia).
  assert ((q | j) \/ (q | k)) as Hcases.
  { destruct (prime_mult q Hq j (k * k)) as [|[|]%prime_mult]; auto. now exists 2. }
  assert (4 <= k * k) by (clear - Hk; nia). destruct Hcases as [Hle | Hle].
  - apply Z.divide_pos_le in Hle; [nia | easy].
  - apply Z.divide_pos_le in Hle; [|lia]. assert (3 * q <= k * k) by (clear E; nia). nia.
Qed.

Theorem small_delta_often B : exists D, D < B /\ fundamental D /\
  forall d, delta_magnitude D d -> (d <= 2 * root_D D)%R.
Proof.
  destruct (primes_3_mod_4 (- B)) as (q & Hq & Hmod & Hlarge). pose proof (prime_ge_2 q Hq).
  assert (fundamental (- q)) as Hfield.
  { split; [lia|]. left. split; [Z.div_mod_to_equations; lia|]. intros k Hk Hsquare.
    apply (twice_prime_squarefree q Hq) with (k := k); [now intros -> | easy |].
    now apply Z.divide_mul_r, Z.divide_opp_r. }
  exists (- q). split; [lia | split; [easy|]]. apply fundamental_imaginary in Hfield.
  intros d [? | (g & Hg & Hdivides & E)]%(delta_cases (- q)); [easy|].
  rewrite Z.divide_opp_r in Hdivides.
  assert (g = q) as -> by (apply (prime_divisors q Hq) in Hdivides; lia).
  pose proof (root_le 1 (- - q) ltac:(lia)) as Hroot. rewrite sqrt_1 in Hroot.
  rewrite Z.opp_involutive in E. apply IZR_lt in Hg. unfold root_D. nra.
Qed.

Theorem large_delta_often B : exists D, D < B /\ fundamental D /\
  forall d, delta_magnitude D d -> (IZR (- D) <= 2 * d)%R.
Proof.
  destruct (primes_3_mod_4 (- B)) as (q & Hq & Hmod & Hlarge). pose proof (prime_ge_2 q Hq).
  assert (fundamental (-8 * q)) as Hfield.
  { split; [lia|]. right. exists (- (2 * q)). split; [ring | split; [Z.div_mod_to_equations; lia|]].
    intros k Hk Hsquare.
    apply (twice_prime_squarefree q Hq) with (k := k); [now intros -> | easy |].
    now apply Z.divide_opp_r. }
  exists (-8 * q). split; [lia | split; [easy|]]. apply fundamental_imaginary in Hfield.
  intros d [_ Hlargest]. replace (- (-8 * q)) with (2 * (4 * q)) by ring.
  rewrite mult_IZR, <- (magnitude_of_Z (-8 * q) (4 * q)) by lia.
  apply Rmult_le_compat_l, Hlargest; [lra|]. exists (of_Z (-2)). split.
  - cbv [mul of_Z]. f_equal; ring.
  - now rewrite (unit_norm _), norm_of_Z.
Qed.
