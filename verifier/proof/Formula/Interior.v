(** * The inner points of faces

    A point (ζ, t) of a hemisphere is inside a face exactly when every other
    hemisphere passes strictly below it. This file exports the two directions
    in terms of the form H of the point: [face_of_point] and [point_of_face]. *)

From Coq Require Import Classical.
From Swancert Require Export Form Hemispheres.
From Swancert Require Import Upper.Bound.
Local Open Scope R_scope.

(** The pair of the cusp ∞. Its form is 1 at every point. *)
Definition infinity : vector := (of_Z 1, of_Z 0).

Section Interior.
Context (D : Z) {HD : Imaginary D}.

Lemma infinity_unimodular : unimodular D infinity.
Proof. exists (of_Z 1), (of_Z 0). unfold infinity. vector_identity. Qed.

Lemma strictly_highest u c : hemisphere D u -> 0 < height2 D u c ->
  (forall w, hemisphere D w -> height2 D u c <= height2 D w c ->
     forall z, height2 D w z = height2 D u z) -> face_at D u c.
Proof.
  intros Hu Hpos Hsame. split; [easy|]. set (h := height2 D u c / 2).
  assert (0 < h) as Hh by (subst h; lra). destruct (locally_finite D c h Hh) as [l Hl].
  assert (around c (fun z => forall w, In w l -> hemisphere D w ->
            height2 D w z <= height2 D u z)) as Hlisted.
  { apply around_all. intros w.
    destruct (classic (hemisphere D w)) as [Hw | Hw]; [|now apply around_always].
    destruct (Rle_dec (height2 D u c) (height2 D w c)) as [Htie | Hlower].
    - apply around_always. intros z _. right. now apply Hsame.
    - set (eps := (height2 D u c - height2 D w c) / 2).
      eapply around_both;
        [apply (height2_continuous D u c eps) | apply (height2_continuous D w c eps)|];
        try easy; cbv beta; subst eps; intros; lra. }
  assert (around c (fun z => distance z c < 1 /\ h < height2 D u z)) as Hhigh.
  { apply (around_both c (fun z => distance z c < 1) _ _
             (ex_intro _ 1 (conj Rlt_0_1 (fun _ Hz => Hz))) (height2_continuous D u c h Hu Hh)).
    subst h. intros. lra. }
  apply (around_both _ _ _ _ Hlisted Hhigh). intros z Hbest [Hz Habove]. split; [lra|].
  intros w Hw. destruct (Rlt_dec h (height2 D w z)); [eauto | lra].
Qed.

Theorem face_of_point zeta t u : 0 < t -> hemisphere D u -> form D zeta t u = 1 ->
  (forall w, hemisphere D w -> form D zeta t w <= 1 -> det D w u = of_Z 0) -> face D u.
Proof.
  intros Ht Hu Hone Honly. exists zeta.
  assert (forall w, hemisphere D w -> 0 < IZR (norm D (snd w)) /\ forall z,
            form D z t w - 1 = IZR (norm D (snd w)) * (t * t - height2 D w z)) as Hheight.
  { intros [lambda mu] [Hmu _].
    split; [now apply IZR_lt, (norm_pos D) | intros; now apply (form_height D)]. }
  destruct (Hheight u Hu) as [Hmu Eu].
  assert (height2 D u zeta = t * t) as Htop by (specialize (Eu zeta); nra).
  apply strictly_highest; [easy | nra |]. intros w Hw Hhigh z.
  destruct (Hheight w Hw) as [Hnu Ew].
  assert (form D zeta t w <= 1) as Hlow by (specialize (Ew zeta); nra).
  destruct (multiple_of_unimodular D u w) as [x ->]; [destruct u; apply Hu | now apply Honly |].
  specialize (Ew z). specialize (Eu z). cbn [times snd] in Ew, Hnu.
  rewrite (form_times D), ?Hone, ?norm_mul, ?mult_IZR in *.
  assert (0 < norm D x <= 1)%Z as Hx by (split; [apply lt_IZR | apply le_IZR]; nra).
  replace (norm D x) with 1%Z in Ew by lia. nra.
Qed.

Lemma height2_by_centre lambda mu centre z : mu <> of_Z 0 ->
  Cmul (embed D mu) centre = embed D lambda ->
  height2 D (lambda, mu) z =
  / magnitude D mu ^ 2 - ((fst z - fst centre) ^ 2 + (snd z - snd centre) ^ 2).
Proof.
  intros Hmu%(magnitude_at_least_1 D) E. unfold height2. rewrite <- E.
  fold (distance (Cmul (embed D mu) z) (Cmul (embed D mu) centre)). rewrite distance_scale.
  fold (magnitude D mu). replace (_ ^ 2 + _ ^ 2) with (distance z centre * distance z centre).
  - field. lra.
  - unfold distance. rewrite Cabs_parts. destruct z, centre. cbn [Csub fst snd]. ring.
Qed.

(** A difference of two squared heights is affine, so it has no maximum unless it is constant. *)
Lemma no_tie_inside u w c : face_at D u c -> hemisphere D w ->
  height2 D u c <= height2 D w c -> det D w u = of_Z 0.
Proof.
  destruct u as [lambda mu], w as [kappa nu]. intros ([Hmu _] & r & Hr & Hface) Hw Htie.
  pose proof (proj1 Hw) as Hnu.
  destruct (quotient_exists D lambda mu Hmu) as [a Ha], (quotient_exists D kappa nu Hnu) as [b Hb].
  pose proof (Cabs_nonneg (Csub b a)) as Hgap. set (s := r / (Cabs (Csub b a) + 1)).
  assert (s * (Cabs (Csub b a) + 1) = r) as Es by (subst s; field; lra). clearbody s.
  assert (0 < s) as Hs by nra.
  destruct (Hface (Cadd c (Cmul (s, 0) (Csub b a)))) as [_ Hmoved].
  { replace (Csub _ c) with (Cmul (s, 0) (Csub b a)) by (clear; complex_identity).
    rewrite Cabs_mul. cbn [Cabs]. rewrite Rmult_0_l, Rplus_0_r, sqrt_square; lra. }
  specialize (Hmoved _ Hw).
  rewrite (height2_by_centre _ _ a), (height2_by_centre _ _ b) in Htie, Hmoved by easy.
  assert (b = a) as ->.
  { clear - Htie Hmoved Hs. destruct a as [a1 a2], b as [b1 b2], c.
    cbn [Cadd Cmul Csub fst snd] in *.
    destruct (Rplus_sqr_eq_0 (b1 - a1) (b2 - a2)); [|f_equal; lra].
    apply Rle_antisym; [|apply squares_nonneg]. apply Rmult_le_reg_l with s; unfold Rsqr; lra. }
  apply NNPP. intros Hlarge%(magnitude_at_least_1 D). revert Hlarge. unfold magnitude, det.
  cbn [fst snd]. rewrite embed_sub, !(embed_mul D), <- Ha, <- Hb.
  replace (Cmul (Cmul _ a) _) with (Cmul (embed D nu) (Cmul (embed D mu) a))
    by (generalize (embed D nu) (embed D mu); clear; intros; complex_identity).
  pose proof distance_same as Hzero. unfold distance in Hzero. rewrite Hzero. lra.
Qed.

(** Up to units, [u] and [v] are the only coprime pairs whose form is at most 1. *)
Definition only_minima (zeta : C) (t : R) (u v : vector) : Prop :=
  forall w, unimodular D w -> form D zeta t w <= 1 ->
    exists x, norm D x = 1%Z /\ (w = times D x u \/ w = times D x v).

Theorem point_of_face u : face D u -> exists zeta t,
  0 < t /\ above_floor D zeta t /\ form D zeta t u = 1 /\ only_minima zeta t u infinity.
Proof.
  intros [c Hface]. pose proof Hface as (Hu & Hdisc). apply (around_centre c) in Hdisc.
  destruct Hdisc as [Hpos Hhighest]. pose proof (sqrt_sqrt _ (Rlt_le _ _ Hpos)) as Htop.
  apply sqrt_lt_R0 in Hpos. set (t := sqrt _) in *. clearbody t. exists c, t.
  assert (above_floor D c t) as Hfloor by (apply (highest_above_floor D); now rewrite Htop).
  assert (form D c t u = 1) as Hone.
  { enough (form D c t u - 1 = 0) by lra.
    rewrite (form_height D), Htop; [ring | destruct u; apply Hu]. }
  repeat split; try easy. intros w Hw Hlow.
  assert (forall v, unimodular D v -> form D c t v = 1 -> det D w v = of_Z 0 ->
            exists x, norm D x = 1%Z /\ w = times D x v) as Hparallel.
  { intros v Hv Ev [x E]%multiple_of_unimodular; [|easy]. exists x. split; [|easy].
    apply Hfloor in Hw. rewrite E, (form_times D), Ev in Hlow, Hw. apply eq_IZR. lra. }
  destruct (zero_or_not (snd w)) as [Hzero | Hnu].
  - destruct (Hparallel infinity) as (x & ? & ?); [| | |now eauto].
    + apply infinity_unimodular.
    + apply (form_infinity D).
    + unfold det, infinity. rewrite Hzero. vector_identity.
  - destruct (Hparallel u) as (x & ? & ?); [destruct u; apply Hu | easy | |now eauto].
    apply (no_tie_inside u w c Hface); [now destruct w|].
    pose proof (form_height D c t w Hnu). apply (norm_pos D), IZR_lt in Hnu. nra.
Qed.

End Interior.
