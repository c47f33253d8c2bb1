(** * The exhaustive search for a sieve that covers an interval

    Each prime in turn tries every set of its classes, unless the counting
    bound shows that the later primes cannot finish.

    Exports the search as [no_sieve]. If it returns true, then by [no_sieve_sound] no sieve
    within the budget covers 0, ..., J - 1. *)

From Coq Require Import Znumtheory.
From Swancert Require Export Sieves.
From Swancert Require Import Counting.
Local Open Scope Z_scope.

(** The sublists of length [size]. *)
Fixpoint sublists (size : nat) (l : list Z) : list (list Z) :=
  match size, l with
  | O, _ => [[]]
  | S _, [] => []
  | S smaller, x :: l => map (cons x) (sublists smaller l) ++ sublists size l
  end.

Lemma filter_in_sublists taken l : In (filter taken l) (sublists (length (filter taken l)) l).
Proof.
  induction l as [|x l IH]; [now left|]. cbn [filter]. destruct (taken x).
  - apply in_or_app. left. now apply in_map.
  - destruct (filter taken l); [now left | apply in_or_app; now right].
Qed.

Section Search.
Variable horizon : Z.

Fixpoint refute (primes : list (Z * nat)) (classes : tally) (budget : Z) (positions : list Z) :=
  match primes with
  | [] => budget <? horizon ^ Z.of_nat (length positions)
  | (p, k) :: primes =>
    let residues := map (fun j => j mod p) positions in
    let choices := candidates p residues in
    let capacity_for := capacity horizon (length positions) (gains (tl classes)) in
    all (fun size =>
      let budget := budget / p ^ Z.of_nat size in
      let most := capacity_for (slots_of primes) budget in
      all (fun chosen =>
        (most <? length (filter (outside chosen) residues))%nat ||>
        refute primes (thin (fun j => outside chosen (j mod p)) (tl classes))
               budget (strike p chosen positions))
        (sublists size choices))
      (seq 0 (S k))
  end.

Lemma refute_sound primes : well_listed horizon primes -> forall budget positions,
  refute primes (tally_of primes positions) budget positions = true ->
  ~ stepwise horizon primes budget positions.
Proof.
  induction primes as [|[p k] primes IH]; [cbn [refute stepwise]; lia|].
  intros Hlisted%well_listed_tail budget positions H (taken & Hfew & Hsieve). cbn [refute] in H.
  change (tl _) with (tally_of primes positions) in H.
  set (chosen := filter taken _) in *.
  apply all_spec with (x := length chosen) in H; [|apply in_seq; lia].
  apply all_spec with (x := chosen) in H; [|apply filter_in_sublists]. apply either in H as [H | H].
  - apply capacity_sound in Hsieve; [|easy].
    replace (length (filter _ (map _ _))) with (length (strike p chosen positions)) in H; [lia|].
    clearbody chosen. clear. unfold strike. induction positions as [|j l IH]; [easy|].
    cbn [filter map]. destruct (outside _ _); cbn [length]; auto.
  - rewrite thin_tally in H. now apply IH in H.
Qed.

(** No sieve within [budget] covers 0, ..., J - 1. *)
Definition no_sieve (slots : list Z) (budget J : Z) : bool :=
  let moduli := filter (fun p => 0 <? occurrences p slots)%nat (range 1 (horizon - 1)) in
  let primes := map (fun p => (p, occurrences p slots)) moduli in
  let positions := range 0 (J - 1) in
  ascending horizon (slots_of primes) &&>
  refute primes (tally_of primes positions) budget positions.

Theorem no_sieve_sound slots budget J : no_sieve slots budget J = true -> 0 < J <= horizon ->
  (forall p, 0 < p < horizon -> (0 < occurrences p slots)%nat ->
     prime p /\ Z.of_nat (occurrences p slots) < Z.min p 3) ->
  ~ can_sieve horizon slots budget (range 0 (J - 1)).
Proof.
  unfold no_sieve. set (moduli := filter _ _). set (primes := map _ moduli).
  intros [Hascending Hrefute]%both HJ Hslots Hsieve.
  assert (map fst primes = moduli) as Hmoduli by (unfold primes; now rewrite map_map, map_id).
  assert (forall p k, In (p, k) primes ->
    prime p /\ Z.of_nat k < Z.min p 3 /\ p < horizon /\ k = occurrences p slots) as Hprimes.
  { intros p k (? & [= -> <-] & [Hp%in_range Hk]%filter_In)%in_map_iff.
    destruct (Hslots p); [lia.. | split; [easy | lia]]. }
  apply refute_sound in Hrefute; [|split; [easy | intros p k [_ ?]%Hprimes; lia]].
  apply Hrefute, (can_sieve_stepwise horizon ltac:(lia) slots); rewrite ?Hmoduli; try easy.
  - apply NoDup_filter, range_distinct.
  - intros p k [? ?]%Hprimes. split; [easy | lia].
  - intros p Hp Hk. apply filter_In. rewrite in_range. lia.
Qed.

End Search.
