(** * Sieves: residue classes that cover some positions

    A sieve is a list of classes [(p, c)], meaning c mod p, and costs the
    product of its moduli. A modulus below [horizon] may be used as often as
    it occurs in [slots]. Larger ones are not limited, but the positions all
    lie below [horizon], so each strikes out at most one.

    Exports [can_sieve], which says that a sieve within a budget covers the positions; [cost];
    [modulo], the classes of a sieve that have one modulus; and [occurrences], which counts the
    slots of a modulus. *)

From Swancert Require Export Loops.
Local Open Scope Z_scope.

Definition cost (sieve : list (Z * Z)) : Z := fold_right (fun class k => fst class * k) 1 sieve.
Definition modulo (p : Z) : list (Z * Z) -> list (Z * Z) := filter (fun class => fst class =? p).
Definition occurrences (c : Z) (l : list Z) : nat := length (filter (Z.eqb c) l).

Lemma cost_at_least k sieve :
  0 <= k -> (forall class, In class sieve -> k <= fst class) ->
  k ^ Z.of_nat (length sieve) <= cost sieve.
Proof.
  intros Hk. induction sieve as [|class sieve IH]; intros H; [easy|].
  cbn [length]. rewrite Nat2Z.inj_succ, Z.pow_succ_r by lia.
  apply Z.mul_le_mono_nonneg; auto using Z.pow_nonneg, in_eq, in_cons.
Qed.

Lemma cost_middle before class after :
  cost (before ++ class :: after) = fst class * cost (before ++ after).
Proof. unfold cost. induction before as [|x l IH]; cbn; [|rewrite IH]; ring. Qed.

Definition can_sieve (horizon : Z) (slots : list Z) (budget : Z) (positions : list Z) : Prop :=
  exists sieve,
    (forall class, In class sieve -> 1 <= fst class) /\ cost sieve <= budget /\
    (forall j, In j positions -> exists p, In (p, j mod p) sieve) /\
    (forall p, p < horizon -> (length (modulo p sieve) <= occurrences p slots)%nat).
