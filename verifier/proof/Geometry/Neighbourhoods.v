(** * Properties that hold on a disc around a point

    Exports [around], which says so of one property. [around_both] and [around_all] find one
    disc for several properties, and [around_around] says that a disc is open. *)

From Swancert Require Export Complex.
Local Open Scope R_scope.

Definition around (c : C) (P : C -> Prop) : Prop :=
  exists r, 0 < r /\ forall z, distance z c < r -> P z.

Lemma around_centre c P : around c P -> P c.
Proof. intros (r & Hr & H). apply H. now rewrite distance_same. Qed.

Lemma around_always c (P : C -> Prop) : (forall z, P z) -> around c P.
Proof. exists 1. split; [lra | auto]. Qed.

Lemma around_both c (P Q S : C -> Prop) :
  around c P -> around c Q -> (forall z, P z -> Q z -> S z) -> around c S.
Proof.
  intros (r & Hr & HP) (s & Hs & HQ) HS. exists (Rmin r s). split; [now apply Rmin_pos|].
  intros z [? ?]%Rmin_Rgt_l. auto.
Qed.

Lemma around_weaken c (P Q : C -> Prop) : around c P -> (forall z, P z -> Q z) -> around c Q.
Proof. intros H HQ. apply (around_both c P P); auto. Qed.

Lemma around_all {A} c (P : A -> C -> Prop) l :
  (forall a, around c (P a)) -> around c (fun z => forall a, In a l -> P a z).
Proof.
  intros H. induction l as [|a l IH]; [now apply around_always|].
  apply (around_both _ _ _ _ (H a) IH). intros z Ha Hl b [<- | Hb]; auto.
Qed.

(** A disc is open. *)
Lemma around_around c P : around c P -> around c (fun z => around z P).
Proof.
  intros (r & Hr & H). exists r. split; [easy|]. intros z Hz.
  exists (r - distance z c). split; [lra|]. intros w Hw.
  apply H. pose proof (distance_triangle w z c). lra.
Qed.
