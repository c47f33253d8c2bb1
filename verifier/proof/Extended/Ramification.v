(** * What a fundamental discriminant says of ramified primes

    - [divides_by_primes]: a squarefree number divides whatever its primes do.
    - [ramified_prime]: over a prime p of Δ lies one ideal, of the x with p | |x|².
    - [integral_quotient] and [ramified_square]: when p divides an element of O.
    - [of_norm k]: the ideal of norm k, for a squarefree k that divides Δ. *)

From Swancert Require Export Ideals.
From Swancert Require Import RamifiedPrime.
Local Open Scope Z_scope.

Lemma squarefree_by_primes k : (forall p, prime p -> ~ (p * p | k)) -> squarefree k.
Proof.
  intros H j (p & Hp & [i ->])%has_prime_factor [l ->]. apply (H p Hp). exists (l * i * i). ring.
Qed.

Lemma divides_by_primes k m :
  0 < k -> squarefree k -> (forall p, prime p -> (p | k) -> (p | m)) -> (k | m).
Proof.
  induction k as [k IH] using (well_founded_induction (Z.lt_wf 0)). intros Hk Hfree Hprimes.
  destruct (Z.eq_dec k 1) as [-> | ?]; [apply Z.divide_1_l|].
  destruct (has_prime_factor k) as (p & Hp & [rest ->]); [lia|]. pose proof (prime_ge_2 p Hp).
  destruct (IH rest) as [m' ->]; [nia.. | | auto using Z.divide_mul_l |].
  { intros j Hj ?. apply (Hfree j Hj). now apply Z.divide_mul_l. }
  destruct (prime_mult p Hp m' rest) as [[i ->] | [i ->]]; [auto using Z.divide_factor_r | |].
  - exists i. ring.
  - destruct (Hfree p); [lia | exists i; ring].
Qed.

Lemma prime_square p a : prime p -> (p | a * a) -> (p | a).
Proof. now intros Hp [|]%prime_mult. Qed.

Section Ramification.
Context (D : Z) {HD : Imaginary D} (Hfield : fundamental D).

Definition trace (x : O_K) : Z := 2 * fst x + e D * snd x.

Lemma trace_square x : trace x * trace x = 4 * norm D x + snd x * snd x * D.
Proof. destruct x as [a b]. rewrite (four_norm D). unfold trace. cbn [fst snd]. ring. Qed.

Lemma ramified_trace p x : prime p -> (p | D) -> (p | norm D x) -> (p | trace x).
Proof.
  intros Hp ? ?. apply prime_square; [easy|]. rewrite trace_square.
  auto using Z.divide_add_r, Z.divide_mul_r.
Qed.

Lemma ramified_prime p : prime p -> (p | D) ->
  exists r, root D p r /\ (p | e D - 2 * r) /\ forall x, (p | norm D x) -> over p r x.
Proof.
  intros Hp Hramified. destruct (uniformiser D p Hp Hfield Hramified) as (c & m & Hc & Hm & _).
  assert (root D p (- c)) as Hroot
    by (exists m; rewrite Z.mul_comm, <- Hm; unfold minimal_polynomial; identity).
  assert (p | e D - 2 * - c) as Htrace by (destruct Hc; [exists 0 | exists 1]; lia).
  exists (- c). do 2 (split; [easy|]). intros x Hx. apply prime_square; [easy|].
  replace (_ * _) with (norm D x - residue (- c) x * snd x * (e D - 2 * - c)
                        - snd x * snd x * minimal_polynomial D (- c))
    by (clear; unfold residue, minimal_polynomial; identity).
  auto using Z.divide_sub_r, Z.divide_mul_r.
Qed.

(** O is integrally closed: x/p lies in it if its trace and norm are integers. *)
Lemma integral_quotient p x :
  prime p -> (p | trace x) -> (p * p | norm D x) -> divides D (of_Z p) x.
Proof.
  intros Hp Htrace Hsquare. pose proof (prime_ge_2 p Hp) as Htwo.
  assert (p | norm D x) as Hnorm by (eapply Z.divide_trans, Hsquare; apply Z.divide_factor_l).
  enough (p | snd x) as Hb.
  { apply divides_of_Z. split; [|easy]. apply prime_square; [easy|]. destruct x as [a b].
    cbn [fst snd] in *. multiple_via (norm D (a, b) - (e D * a + n D * b) * b). }
  destruct (prime_mult p Hp (snd x * snd x) D) as [?%prime_square | Hramified]; try easy.
  { replace (_ * D) with (trace x * trace x - 4 * norm D x) by (rewrite trace_square; ring).
    auto using Z.divide_sub_r, Z.divide_mul_r. }
  destruct (uniformiser D p Hp Hfield Hramified) as (c & m & Hc & Hm & Hfree).
  assert (p | 2 * c + e D) as [i Hi] by (destruct Hc; [exists 0 | exists 1]; lia).
  (* In the basis 1, c + ω, the element x has the coordinates s and b. *)
  destruct x as [a b]. cbn [snd]. set (s := a - b * c).
  assert (norm D (a, b) = s * s + s * b * (i * p) + b * b * (p * m)) as E
    by (rewrite <- Hi, <- Hm; subst s; clear; identity).
  clearbody s. rewrite E in *. clear E Hm Hi Htrace Hc. assert (p | s) as [j ->].
  { apply prime_square; [easy|]. destruct Hnorm as [l Hl]. exists (l - s * b * i - b * b * m).
    lia. }
  destruct (prime_mult p Hp (b * b) m) as [?%prime_square | ?]; try easy.
  destruct Hsquare as [l Hl]. exists (l - j * j - j * b * i). apply (Z.mul_reg_r _ _ p); lia.
Qed.

Lemma ramified_square p x : prime p -> (p | D) -> (p * p | norm D x) -> divides D (of_Z p) x.
Proof.
  intros Hp Hramified Hsquare. apply integral_quotient; try easy. apply ramified_trace; try easy.
  eapply Z.divide_trans, Hsquare. apply Z.divide_factor_l.
Qed.

Definition of_norm (k : Z) (x : O_K) : Prop := (k | norm D x).

Lemma of_norm_ideal k : 0 < k -> squarefree k -> (k | D) -> ideal D (of_norm k).
Proof.
  intros Hk Hfree Hramified. unfold of_norm. repeat split.
  - rewrite norm_of_Z. apply Z.divide_0_r.
  - intros x y Hx Hy.
    replace (norm D _) with (norm D x + norm D y + trace (mul D (conjugate D x) y))
      by (clear; unfold trace; identity).
    apply Z.divide_add_r; [now apply Z.divide_add_r|]. apply divides_by_primes; try easy.
    intros p Hp Hpk. apply ramified_trace; rewrite ?norm_mul; [|..| apply Z.divide_mul_r];
      eauto using Z.divide_trans.
  - intros x y Hy. rewrite norm_mul. now apply Z.divide_mul_r.
Qed.

Lemma norm_conjugate x : norm D (conjugate D x) = norm D x.
Proof. clear. identity. Qed.

End Ramification.
