(** * PSL₂ is the group whose only ideal is O

    Exports that list, [unit_ideal], with [lists_unit_ideal]. [unextended_swan_number] and
    [unextended_faces] turn the notions of [Group.v] into those that [Statement.v] has for
    PSL₂. *)

From Swancert Require Import Group.

Definition unit_ideal : list (Z * Z) := [(1, 0)%Z].

Section Unextended.
Context (D : Z) {HD : Imaginary D}.

Let one (k : Z) : Prop := k = 1%Z.

Lemma lists_unit_ideal : lists_ideals D one unit_ideal.
Proof.
  split; [now intros ? [<- | []]|]. intros [[a b] [c d]] [_ ->].
  exists 0%Z, (Vector a b c d). split; [now left|]. cbv [pair_at c1 c2 c3 c4].
  now rewrite !Z.mul_1_l, !Z.sub_0_r.
Qed.

Lemma member_hemisphere p : member D one p <-> hemisphere D p.
Proof. destruct p. unfold hemisphere. now rewrite (coprime_pair_norm D). Qed.

Lemma member_height2 p zeta : member D one p -> extended_height2 D p zeta = height2 D p zeta.
Proof. destruct p. intros [_ H]. unfold extended_height2. now rewrite H. Qed.

Lemma member_curvature p : member D one p -> extended_curvature D p = magnitude D (snd p).
Proof. intros [_ H]. unfold extended_curvature. rewrite H, sqrt_1. field. Qed.

Lemma face_of_face_at p c : face_of D one p c <-> face_at D p c.
Proof.
  unfold face_of, face_at. setoid_rewrite <- member_hemisphere.
  split; intros (Hp & r & Hr & H); (split; [easy|]); exists r; (split; [easy|]);
    intros zeta [Hpos Hhighest]%H; (split; [|intros q Hq]).
  1, 2: rewrite <- !member_height2; auto.
  all: rewrite !member_height2; auto.
Qed.

Theorem unextended_swan_number S : swan_number_of D one S -> swan_number D S.
Proof.
  intros [([lambda mu] & c & Hface & <-) Hmax]. split.
  - exists lambda, mu. rewrite member_curvature by apply Hface.
    split; [exists c; now apply face_of_face_at | easy].
  - intros lambda' mu' [c' H%face_of_face_at].
    pose proof (Hmax _ _ H) as Hle. now rewrite member_curvature in Hle by apply H.
Qed.

Theorem unextended_faces pairs : floor_of D one pairs -> faces_over_Q D pairs.
Proof.
  intros [Hfaces Hall]. split.
  - intros p (c & ? & ?%face_of_face_at)%Hfaces. now exists c.
  - intros q c Hc Hq%face_of_face_at. destruct (Hall q c Hc Hq) as (p & Hp & E).
    exists p. split; [easy|]. intros zeta. apply Hfaces in Hp as (? & _ & Hp & _).
    rewrite <- !member_height2; [easy | apply Hq | easy].
Qed.

End Unextended.
