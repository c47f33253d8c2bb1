(** * A sieve, taken one prime at a time

    A sieve never covers all integers, so its run can be moved to start just
    after an integer that the listed primes miss. It then uses no class that
    holds -1, which spares the search most of its work.

    Exports [stepwise], which describes such a sieve one prime at a time, and
    [can_sieve_stepwise], which puts any sieve into that form. At each step, [candidates] lists
    the classes worth trying, and [strike] removes the positions in the chosen ones. *)

From Coq Require Import Znumtheory Classical.
From Swancert Require Export Sieves.
Local Open Scope Z_scope.

(** [(p, k)] offers [k] classes modulo [p]. *)
Definition slots_of : list (Z * nat) -> list Z := flat_map (fun '(p, k) => repeat p k).

Definition outside (classes : list Z) (residue : Z) : bool := negb (any (Z.eqb residue) classes).
Definition strike (p : Z) (classes : list Z) : list Z -> list Z :=
  filter (fun j => outside classes (j mod p)).

(** The classes that hold one of [residues], and not -1. *)
Definition candidates (p : Z) (residues : list Z) : list Z :=
  filter (fun c => any (Z.eqb c) residues) (range 0 (p - 2)).

Lemma any_equal c l : any (Z.eqb c) l = true <-> In c l.
Proof.
  rewrite any_spec. split; [now intros (x & H & ->%Z.eqb_eq) | exists c; auto using Z.eqb_refl].
Qed.

Lemma cost_by_modulus p sieve : cost sieve =
  p ^ Z.of_nat (length (modulo p sieve)) * cost (filter (fun class => negb (fst class =? p)) sieve).
Proof.
  induction sieve as [|[q c] sieve IH]; [easy|]. unfold cost, modulo in *.
  cbn [filter fold_right fst]. rewrite IH.
  destruct (Z.eqb_spec q p) as [-> |]; cbn [negb length fold_right fst]; [|ring].
  rewrite Nat2Z.inj_succ, Z.pow_succ_r by lia. ring.
Qed.

Lemma filter_twice {A} (f g : A -> bool) l : filter f (filter g l) = filter (fun x => f x && g x) l.
Proof.
  induction l as [|x l IH]; [easy|]. cbn. destruct (g x); cbn; destruct (f x); cbn; congruence.
Qed.

Lemma filter_commutes {A} (f g : A -> bool) l : filter f (filter g l) = filter g (filter f l).
Proof. rewrite !filter_twice. apply filter_ext. auto using andb_comm. Qed.

Lemma filter_shortens {A} (f : A -> bool) l : (length (filter f l) <= length l)%nat.
Proof. induction l as [|x l IH]; cbn; [|destruct (f x); cbn]; lia. Qed.

(** ** Moving the run *)

Section Shift.
Variable sieve : list (Z * Z).

Let misses (moduli : list Z) (j : Z) : Prop :=
  forall p c, In p moduli -> In (p, c) sieve -> ~ (p | j - c).

Lemma free_class p : Z.of_nat (length (modulo p sieve)) < p -> exists r, misses [p] r.
Proof.
  intros Hfew. apply NNPP. intros Hnone.
  set (taken := map (fun class => snd class mod p) (modulo p sieve)).
  enough (length (range 0 (p - 1)) <= length taken)%nat as H.
  { assert (forall k lo, length (count_from lo k) = k) as Hlength by (induction k; cbn; auto).
    unfold range, taken in H. rewrite length_map, Hlength in H. lia. }
  apply NoDup_incl_length; [apply range_distinct|]. intros r Hr%in_range. apply NNPP. intros Hfree.
  apply Hnone. exists r. intros ? c [<- | []] Hin [q Hq]. apply Hfree, in_map_iff. exists (p, c).
  split.
  - symmetry. apply (Z.mod_unique _ _ (- q)); cbn; lia.
  - apply filter_In. auto using Z.eqb_refl.
Qed.

(** By the Chinese remainder theorem. *)
Lemma free_progression moduli : NoDup moduli ->
  (forall p, In p moduli -> prime p /\ Z.of_nat (length (modulo p sieve)) < p) ->
  exists u M, 0 < M /\ (forall q, prime q -> (q | M) -> In q moduli) /\
              forall t, misses moduli (u + M * t).
Proof.
  induction 1 as [|p moduli Hnew _ IH]; intros H.
  { exists 0, 1. repeat split; [|easy]. intros q ?%prime_ge_2 ?%Z.divide_1_r. lia. }
  destruct IH as (u & M & HM & Hfactors & Hmisses); [auto using in_cons|].
  destruct (H p (in_eq _ _)) as [Hp [r Hr]%free_class]. pose proof (prime_ge_2 p Hp).
  destruct (rel_prime_bezout p M) as [a b E]; [auto using prime_rel_prime|].
  exists (u + M * (b * (r - u))), (M * p). repeat split; [nia | |].
  - intros q Hq [| Hdiv]%prime_mult; auto using in_cons. left. symmetry. now apply prime_div_prime.
  - intros t q c [<- | Hq] Hin.
    + intros [s Hs]. apply (Hr p c (in_eq _ _) Hin). exists (s + a * (r - u) - M * t).
      transitivity ((a * p + b * M) * (r - u) + u - c); [rewrite E|]; lia.
    + replace (_ + _) with (u + M * (b * (r - u) + p * t)) by ring. now apply Hmisses.
Qed.

Let covered (j : Z) : Prop := exists p c, In (p, c) sieve /\ (p | j - c).

Lemma move_run moduli J u : misses moduli u -> forall s, u < s ->
  (forall j, 0 <= j < J -> covered (s + j)) ->
  exists s, misses moduli (s - 1) /\ forall j, 0 <= j < J -> covered (s + j).
Proof.
  intros Hu s. induction s as [s IH] using (well_founded_ind (Z.lt_wf u)). intros Hs Hrun.
  destruct (classic (misses moduli (s - 1))) as [| Hhit]; [now exists s|].
  assert (u <> s - 1) by congruence. apply (IH (s - 1)); [lia.. |]. intros j Hj.
  destruct (Z.eq_dec j 0) as [-> |];
    [|replace (s - 1 + j) with (s + (j - 1)) by ring; apply Hrun; lia].
  rewrite Z.add_0_r. apply NNPP. intros Hnot. apply Hhit. intros p c _ Hin Hdiv. apply Hnot.
  now exists p, c.
Qed.

Definition shifted (s : Z) : list (Z * Z) := map (fun '(p, c) => (p, (c - s) mod p)) sieve.

Lemma run_after_gap moduli J : NoDup moduli ->
  (forall p, In p moduli -> prime p /\ Z.of_nat (length (modulo p sieve)) < p) ->
  (forall j, 0 <= j < J -> exists p, In (p, j mod p) sieve) ->
  exists s, (forall j, 0 <= j < J -> exists p, In (p, j mod p) (shifted s)) /\
            forall p, In p moduli -> ~ In (p, p - 1) (shifted s).
Proof.
  intros Hdistinct Hprimes Hrun.
  destruct (free_progression moduli Hdistinct Hprimes) as (u & M & HM & _ & Hmisses).
  destruct (move_run moduli J _ (Hmisses (- Z.abs u - 1)) 0) as (s & Hgap & Hcovered); [nia | |].
  { intros j [p Hp]%Hrun. exists p, (j mod p). split; [easy|]. exists (j / p).
    pose proof (Z_div_mod_eq_full j p). lia. }
  exists s. split.
  - intros j (p & c & Hin & [q Hq])%Hcovered. exists p. apply in_map_iff. exists (p, c).
    split; [|easy]. rewrite <- (Z_mod_plus_full (c - s) q). do 2 f_equal. lia.
  - intros p Hp ([q c] & [= -> E] & Hin)%in_map_iff. apply (Hgap p c Hp Hin).
    exists (- ((c - s) / p) - 1). pose proof (Z_div_mod_eq_full (c - s) p). lia.
Qed.

End Shift.

Lemma shifted_alike sieve s : cost (shifted sieve s) = cost sieve /\
  forall p, length (modulo p (shifted sieve s)) = length (modulo p sieve).
Proof.
  unfold cost, modulo, shifted. induction sieve as [|[q c] sieve [Hcost Hmodulo]]; [easy|].
  cbn. split; [congruence|]. intros p. destruct (q =? p); cbn; auto.
Qed.

(** ** One prime at a time *)

Section Stepwise.
Variable horizon : Z.
Hypothesis horizon_pos : 0 < horizon.

(** Each prime in turn strikes out some of its candidates, and what is left
    costs [horizon] a position. *)
Fixpoint stepwise (primes : list (Z * nat)) (budget : Z) (positions : list Z) : Prop :=
  match primes with
  | [] => horizon ^ Z.of_nat (length positions) <= budget
  | (p, k) :: primes => exists taken,
      let classes := filter taken (candidates p (map (fun j => j mod p) positions)) in
      (length classes <= k)%nat /\
      stepwise primes (budget / p ^ Z.of_nat (length classes)) (strike p classes positions)
  end.

Lemma large_moduli_only sieve positions :
  NoDup positions -> (forall class, In class sieve -> horizon <= fst class) ->
  (forall j, In j positions -> 0 <= j < horizon /\ exists p, In (p, j mod p) sieve) ->
  horizon ^ Z.of_nat (length positions) <= cost sieve.
Proof.
  intros Hdistinct Hlarge Hcover. etransitivity; [|apply (cost_at_least horizon); [lia | easy]].
  apply Z.pow_le_mono_r, inj_le; [easy|]. rewrite <- (length_map snd).
  apply NoDup_incl_length; [easy|]. intros j (Hj & p & Hp)%Hcover. apply in_map_iff.
  exists (p, j mod p). split; [|easy]. apply Hlarge in Hp. apply Z.mod_small. cbn in Hp. lia.
Qed.

Lemma sieve_in_steps primes : NoDup (map fst primes) -> forall sieve budget positions,
  NoDup positions -> cost sieve <= budget ->
  (forall class, In class sieve -> horizon <= fst class \/ In (fst class) (map fst primes)) ->
  (forall j, In j positions -> 0 <= j < horizon /\ exists p, In (p, j mod p) sieve) ->
  (forall p k, In (p, k) primes ->
     0 < p /\ (length (modulo p sieve) <= k)%nat /\ ~ In (p, p - 1) sieve) ->
  stepwise primes budget positions.
Proof.
  induction primes as [|[p k] primes IH];
    intros Hprimes sieve budget positions Hdistinct Hcost Hmoduli Hcover Hlisted.
  { eapply Z.le_trans, Hcost. apply large_moduli_only; try easy.
    now intros class [| []]%Hmoduli. }
  exists (fun c => any (Z.eqb c) (map snd (modulo p sieve))). intros classes.
  destruct (Hlisted p k (in_eq _ _)) as (Hp & Hk & Hlast).
  inversion_clear Hprimes as [|? ? _ Hprimes'].
  assert (length classes <= length (modulo p sieve))%nat as Hfew.
  { rewrite <- (length_map snd).
    apply NoDup_incl_length; [apply NoDup_filter, NoDup_filter, range_distinct|].
    now intros c [_ H%any_equal]%filter_In. }
  split; [lia|]. rewrite (cost_by_modulus p) in Hcost. set (rest := filter _ sieve) in Hcost.
  assert (forall class, In class rest -> horizon <= fst class \/ In (fst class) (map fst primes))
    as Hrest by (intros class [[| [E |]]%Hmoduli ?]%filter_In; [auto | cbn in E; lia | auto]).
  apply (IH Hprimes' rest); [now apply NoDup_filter | | easy | |].
  - apply Z.div_le_lower_bound; [apply Z.pow_pos_nonneg; lia|]. etransitivity; [|exact Hcost].
    apply Z.mul_le_mono_nonneg_r; [|apply Z.pow_le_mono_r; lia].
    etransitivity; [|apply (cost_at_least 0); [easy|]]; [now apply Z.pow_nonneg|].
    intros class [| ([q k'] & <- & ?%(in_cons (p, k))%Hlisted)%in_map_iff]%Hrest; cbn; lia.
  - intros j [Hj Hout]%filter_In. destruct (Hcover j Hj) as (Hrange & q & Hq). split; [easy|].
    exists q. apply filter_In. split; [easy|]. apply negb_true_iff, Z.eqb_neq. cbn. intros ->.
    apply negb_true_iff, not_true_iff_false in Hout. apply Hout, any_equal.
    unfold classes, candidates. rewrite !filter_In, !any_equal, in_range.
    assert (j mod p <> p - 1) by congruence. pose proof (Z.mod_pos_bound j p Hp).
    repeat split; [lia | lia | now apply (in_map (fun j => j mod p)) |].
    apply (in_map snd _ (p, j mod p)), filter_In. auto using Z.eqb_refl.
  - intros q k' (Hq & Hk' & Hlast')%(in_cons (p, k))%Hlisted.
    repeat split; [easy | | now intros []%filter_In].
    unfold modulo, rest. rewrite filter_commutes.
    etransitivity; [apply filter_shortens | exact Hk'].
Qed.

Theorem can_sieve_stepwise slots primes budget J : J <= horizon -> NoDup (map fst primes) ->
  (forall p k, In (p, k) primes ->
     prime p /\ Z.of_nat k < p < horizon /\ (occurrences p slots <= k)%nat) ->
  (forall p, 0 < p < horizon -> (0 < occurrences p slots)%nat -> In p (map fst primes)) ->
  can_sieve horizon slots budget (range 0 (J - 1)) -> stepwise primes budget (range 0 (J - 1)).
Proof.
  intros HJ Hdistinct Hlisted Hall (sieve & Hpos & Hcost & Hcover & Hslots).
  destruct (run_after_gap sieve (map fst primes) J Hdistinct) as (s & Hrun & Hgap).
  { intros ? ([p k] & <- & (Hp & Hk & ?)%Hlisted)%in_map_iff. specialize (Hslots p). cbn [fst].
    split; [easy | lia]. }
  { intros j Hj. apply Hcover, in_range. lia. }
  destruct (shifted_alike sieve s) as [Ecost Emodulo].
  apply (sieve_in_steps primes Hdistinct (shifted sieve s)); [apply range_distinct | lia | | |].
  - intros ? ([p c] & <- & Hin)%in_map_iff. cbn [fst].
    destruct (Z_le_dec horizon p); [now left | right]. specialize (Hpos _ Hin).
    specialize (Hslots p).
    assert (In (p, c) (modulo p sieve)) by (apply filter_In; auto using Z.eqb_refl).
    destruct (modulo p sieve); [easy|]. cbn [fst length] in *. apply Hall; lia.
  - intros j Hj%in_range. split; [|apply Hrun]; lia.
  - intros p k Hin. rewrite Emodulo. destruct (Hlisted p k Hin) as (_ & ? & ?).
    specialize (Hslots p).
    repeat split; [lia.. | apply Hgap, (in_map fst _ _ Hin)].
Qed.

End Stepwise.
