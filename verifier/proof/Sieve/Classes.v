(** * From an ideal to the residue classes that it strikes out

    Exports [ideal_sieves], which turns an ideal that sieves out a run into residue classes that
    cover the run, and whose moduli multiply to no more than its norm. Its steps are exported
    too: [struck] says that a prime of the ideal strikes out a class, [struck_classes] covers
    the run by such classes, and [one_modulus] limits those with one modulus. *)

From Coq Require Zpow_facts.
From Swancert Require Export Primes Search.
Local Open Scope Z_scope.

Lemma cost_divides sieve : forall m,
  (forall class, In class sieve -> prime (fst class)) ->
  (forall p, prime p -> (p ^ Z.of_nat (length (modulo p sieve)) | m)) -> (cost sieve | m).
Proof.
  induction sieve as [|[p c] sieve IH]; intros m Hprime Hpowers; [apply Z.divide_1_l|].
  pose proof (Hprime _ (in_eq _ _)) as Hp. cbn [fst] in Hp. pose proof (prime_ge_2 p Hp).
  pose proof (Hpowers p Hp) as Hhead. cbn [modulo filter fst] in Hhead.
  rewrite Z.eqb_refl in Hhead. cbn [length] in Hhead.
  rewrite Nat2Z.inj_succ, Z.pow_succ_r in Hhead by lia.
  assert (p | m) as [k ->] by (eapply Z.divide_trans, Hhead; apply Z.divide_factor_l).
  rewrite (Z.mul_comm k) in *. apply Z.mul_divide_mono_l, IH; [auto using in_cons|].
  intros q Hq. specialize (Hpowers q Hq). cbn [modulo filter fst] in Hpowers.
  destruct (Z.eqb_spec p q) as [E | Hne].
  - rewrite <- E. apply Z.mul_divide_cancel_l in Hhead; [easy | lia].
  - apply (Gauss _ p); [easy|]. apply rel_prime_sym, Zpow_facts.rel_prime_Zpower_r; [lia|].
    apply prime_rel_prime; [easy|]. now intros ?%prime_div_prime.
Qed.

Section Classes.
Context (D : Z) {HD : Imaginary D}.

(** If 2 splits and α has an odd ω-coordinate, (2, α) is one of its primes. *)
Lemma odd_split_prime a b : root D 2 0 -> root D 2 1 -> b mod 2 = 1 ->
  split_prime D (adjoin D (divides D (of_Z 2)) (a, b)).
Proof.
  unfold root, minimal_polynomial. intros [s Hs] [t Ht] Hb.
  assert (e D = 1) as He by (destruct (e_cases D); lia).
  assert (exists k, b = 2 * k + 1) as [k ->] by (exists (b / 2); Z.div_mod_to_equations; lia).
  assert (root D 2 a) as Hroot.
  { unfold root, minimal_polynomial. rewrite He. destruct (Z.Even_or_Odd a) as [[u ->] | [u ->]];
      [exists (2 * u * u - u + s) | exists (2 * u * u + u + s)]; lia. }
  destruct (over_prime D 2 a prime_2 Hroot) as (Hideal & Hproper & Hprime).
  destruct (adjoin_ideal D _ (a, 2 * k + 1) (principal_ideal D (of_Z 2))) as (Hadjoin & _ & Halpha).
  assert (forall x, adjoin D (divides D (of_Z 2)) (a, 2 * k + 1) x <-> over 2 a x) as Hsame.
  { split.
    - apply adjoin_least; [easy | apply multiples_over |]. exists (a * (k + 1)).
      unfold residue. cbn [fst snd]. ring.
    - destruct x as [x y]. intros [u Hu]. unfold residue in Hu. cbn [fst snd] in Hu.
      exists (mul D (of_Z 2) (u - y * a, - y * k)), (of_Z y). split; [now eexists|].
      cbv [add mul of_Z]. f_equal; lia. }
  split; [split; [easy | split]|].
  - now rewrite Hsame.
  - intros x y. rewrite !Hsame. apply Hprime.
  - exists (a, 2 * k + 1). split; [easy|]. rewrite Hsame. intros [u Hu].
    cbv [residue conjugate fst snd] in Hu. rewrite He in Hu. lia.
Qed.

Variables (I : O_K -> Prop) (m : Z) (alpha : O_K) (start : Z).
Hypotheses (I_ideal : ideal D I) (I_norm : ideal_norm I m)
  (I_primes : no_principal_prime_divisor D I) (alpha_eligible : eligible D I alpha).

(** The j for which α + start + j lies in (p, ω - r). *)
Definition class_of (p r : Z) : Z * Z := (p, (- (residue r alpha + start)) mod p).

Definition divisor (p r : Z) : Prop :=
  prime p /\ ~ is_norm D p /\ 0 <= r < p /\ root D p r /\ subset I (over p r).

Definition struck (class : Z * Z) : Prop := exists p r, divisor p r /\ class = class_of p r.

Lemma norm_positive : 0 < m.
Proof. now destruct I_norm as (? & ? & ? & ? & _ & _ & ?). Qed.

Lemma struck_classes positions :
  (forall j, In j positions -> ~ adjoin D I (add alpha (of_Z (start + j))) (of_Z 1)) ->
  exists sieve, (forall class, In class sieve -> struck class) /\ NoDup sieve /\
    forall j, In j positions -> exists p, In (p, j mod p) sieve.
Proof.
  induction positions as [|j positions IH]; intros H; [exists []; now repeat constructor|].
  destruct IH as (sieve & Hstruck & Hdistinct & Hcover); [auto using in_cons|].
  destruct (common_prime D I m (add alpha (of_Z (start + j))))
    as (p & r & ? & ? & ? & ? & ? & [k Hk]);
    auto using norm_positive, in_eq; [now apply (norm_inside D)|].
  destruct (classic (In (p, j mod p) sieve)).
  - exists sieve. repeat split; try easy. intros i [<- | ?]; eauto.
  - exists ((p, j mod p) :: sieve). repeat split; [|now constructor|].
    + intros class [<- | ?]; [|auto]. exists p, r. split; [easy|]. unfold class_of. f_equal.
      rewrite <- (Z_mod_plus_full (- _) k), <- Hk. f_equal.
      destruct alpha. cbv [residue add of_Z fst snd]. ring.
    + intros i [<- | [q ?]%Hcover]; eauto using in_eq, in_cons.
Qed.

Lemma two_divisors p r r' : divisor p r -> divisor p r' -> class_of p r <> class_of p r' ->
  (p * p | m) /\ (p | r + r' - e D) /\ p <> 2.
Proof.
  intros (Hp & _ & Hrange & Hr & Hsub) (_ & _ & Hrange' & Hr' & Hsub') Hne.
  assert (r <> r') by congruence.
  assert (subset I (divides D (of_Z p))) as Hmultiples
    by (intros x Hx; apply (over_both D p r r'); auto).
  split; [now apply (norm_multiples D I) | split; [now apply roots_sum|]].
  intros ->. apply (alpha_eligible Hmultiples). unfold class_of, residue in Hne.
  destruct alpha as [a b].
  cbn [fst snd] in Hne. rewrite pair_equal_spec in Hne.
  assert (r = 0 /\ r' = 1 \/ r = 1 /\ r' = 0) as [[-> ->] | [-> ->]] by lia;
    apply odd_split_prime; try easy; clear - Hne; Z.div_mod_to_equations; lia.
Qed.

Context (excluded : Z) (I_prime_to : rel_prime m excluded).

(** The classes with one modulus: few enough, and paid for in the norm. *)
Lemma one_modulus p classes : NoDup classes ->
  (forall class, In class classes -> exists r, divisor p r /\ class = class_of p r) ->
  (length classes <= usable D excluded p)%nat /\ (p ^ Z.of_nat (length classes) | m).
Proof.
  intros Hdistinct H.
  assert (length classes <= length (roots D p))%nat as Hroots.
  { rewrite <- (length_map (class_of p)). apply NoDup_incl_length; [easy|].
    intros class (r & (_ & _ & Hrange & Hr & _) & ->)%H. apply in_map, filter_In.
    rewrite in_range, is_multiple_spec by lia. split; [lia | easy]. }
  destruct classes as [|c1 rest]; [split; [cbn; lia | apply Z.divide_1_l]|].
  destruct (H c1) as (r1 & H1 & ->); [now left|].
  assert (p | m) as Hfactor by (apply (norm_over I m p r1); [easy | apply H1]).
  pose proof (prime_to_factor p m excluded (proj1 H1) Hfactor I_prime_to).
  unfold usable. rewrite (proj2 (is_sieving_spec D excluded p)) by now destruct H1.
  destruct rest as [|c2 rest].
  { split; [destruct (p =? 2); cbn [length] in *; lia | now rewrite Z.pow_1_r]. }
  destruct (H c2) as (r2 & H2 & ->); [cbn; auto|]. rewrite !NoDup_cons_iff in Hdistinct.
  destruct (two_divisors p r1 r2) as (Hsquare & Hsum & Hodd%Z.eqb_neq); try easy;
    [intros E; apply (proj1 Hdistinct); now left|].
  destruct rest as [|c3 rest].
  { rewrite Hodd. split; [cbn [length] in *; lia|]. change (p ^ 2 | m). now rewrite Z.pow_2_r. }
  (* A quadratic has no third root. *)
  destruct (H c3) as (r3 & H3 & ->); [cbn; auto|].
  destruct (two_divisors p r1 r3) as (_ & Hsum' & _); try easy;
    [intros E; apply (proj1 Hdistinct); right; now left|].
  destruct (prime_not_unit p); [apply H1|].
  apply (cancel_difference p r2 r3); [apply H1 | apply H2 | apply H3 | |].
  - intros ->. apply (proj1 (proj2 Hdistinct)). now left.
  - multiple_via (r1 + r2 - e D - (r1 + r3 - e D)).
Qed.

Theorem ideal_sieves horizon slots budget positions :
  m <= budget -> (forall p, p < horizon -> (usable D excluded p <= occurrences p slots)%nat) ->
  (forall j, In j positions -> ~ adjoin D I (add alpha (of_Z (start + j))) (of_Z 1)) ->
  can_sieve horizon slots budget positions.
Proof.
  intros Hbudget Hslots (sieve & Hstruck & Hdistinct & Hcover)%struck_classes. exists sieve.
  assert (forall class, In class sieve -> prime (fst class)) as Hprime
    by now intros class (p & r & [Hp _] & ->)%Hstruck.
  assert (forall p, (length (modulo p sieve) <= usable D excluded p)%nat /\
                    (p ^ Z.of_nat (length (modulo p sieve)) | m)) as Hmodulus.
  { intros p. apply one_modulus; [now apply NoDup_filter|].
    intros class [(q & r & Hr & ->)%Hstruck <-%Z.eqb_eq]%filter_In. now exists r. }
  repeat split; [| |easy|].
  - intros class H%Hprime%prime_ge_2. lia.
  - etransitivity; [|exact Hbudget]. apply Z.divide_pos_le; [apply norm_positive|].
    apply cost_divides; [easy|]. intros p _. apply Hmodulus.
  - intros p H%Hslots. etransitivity; [apply Hmodulus | easy].
Qed.

End Classes.
