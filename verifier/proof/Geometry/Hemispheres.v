(** * Whatever lies under a hemisphere lies under a face

    The paper uses this without proof in Lemma 2.3. Only finitely many
    hemispheres rise above a given height near a given point, and their heights
    are continuous, so one of them is highest on some disc close by. *)

From Coq Require Import Classical.
From Swancert Require Export Neighbourhoods.
Local Open Scope R_scope.

Section Hemispheres.
Context (D : Z) {HD : Imaginary D}.

(** |μζ - λ|, which is less than 1 just where ζ is strictly under (λ, μ). *)
Definition miss '((lambda, mu) : O_K * O_K) (zeta : C) : R :=
  distance (Cmul (embed D mu) zeta) (embed D lambda).

Lemma miss_nonneg p z : 0 <= miss p z.
Proof. destruct p. apply Cabs_nonneg. Qed.

Lemma miss_moves lambda mu z w :
  miss (lambda, mu) z <= miss (lambda, mu) w + magnitude D mu * distance z w.
Proof. unfold miss, magnitude. rewrite <- distance_scale, Rplus_comm. apply distance_triangle. Qed.

Lemma miss_at_centre lambda mu z : Cmul (embed D mu) z = embed D lambda -> miss (lambda, mu) z < 1.
Proof. intros H. unfold miss. rewrite H, distance_same. lra. Qed.

(** The point a/c is under (λ, μ) when |μa - λc| < |c|. *)
Lemma under_at_quotient lambda mu a c z : c <> of_Z 0 -> Cmul (embed D c) z = embed D a ->
  miss (lambda, mu) z < 1 <-> (norm D (sub (mul D mu a) (mul D lambda c)) < norm D c)%Z.
Proof.
  intros Hc%(magnitude_at_least_1 D) H. rewrite <- (magnitude_lt D).
  replace (magnitude D (sub _ _)) with (magnitude D c * miss (lambda, mu) z); [split; nra|].
  unfold magnitude, miss. rewrite <- distance_scale, embed_sub, !(embed_mul D), <- H.
  unfold distance. f_equal. generalize (embed D c) (embed D mu) (embed D lambda). clear. intros.
  complex_identity.
Qed.

Lemma height2_miss lambda mu z : hemisphere D (lambda, mu) ->
  1 <= magnitude D mu /\
  magnitude D mu * magnitude D mu * height2 D (lambda, mu) z
    = 1 - miss (lambda, mu) z * miss (lambda, mu) z.
Proof.
  intros [H%(magnitude_at_least_1 D) _]. split; [easy|]. unfold height2, miss, distance. field. lra.
Qed.

Lemma height2_pos p z : hemisphere D p -> 0 < height2 D p z <-> miss p z < 1.
Proof.
  pose proof (miss_nonneg p z). destruct p as [lambda mu]. intros [Hmu E]%(height2_miss _ _ z).
  assert (0 < magnitude D mu * magnitude D mu) by nra. split; nra.
Qed.

Lemma height2_continuous p c eps : hemisphere D p -> 0 < eps ->
  around c (fun z => height2 D p c - eps < height2 D p z < height2 D p c + eps).
Proof.
  destruct p as [lambda mu]. intros Hp Heps. destruct (height2_miss _ _ c Hp) as [Hmu Ec].
  pose proof (miss_nonneg (lambda, mu) c) as Ha. set (a := miss _ c) in *.
  set (s := eps / (2 * a + 1 + eps)).
  assert (s * (2 * a + 1 + eps) = eps) as Hs by (subst s; field; lra). clearbody s.
  assert (0 < s < 1) by (split; nra).
  exists (s / magnitude D mu). split; [apply Rdiv_lt_0_compat; lra|]. intros z Hz.
  apply (Rmult_lt_compat_l (magnitude D mu)) in Hz; [|lra].
  replace (_ * (s / _)) with s in Hz by (field; lra).
  pose proof (miss_moves lambda mu z c) as Hup. pose proof (miss_moves lambda mu c z) as Hdown.
  rewrite distance_symmetric in Hdown. fold a in Hup, Hdown.
  destruct (height2_miss _ _ z Hp) as [_ Ez]. pose proof (miss_nonneg (lambda, mu) z).
  set (b := miss _ z) in *. assert (a - s < b < a + s) by lra. clear Hup Hdown Hz.
  assert (- eps < a * a - b * b < eps) as Hsmall by (clear Ec Ez; split; nra).
  assert (1 <= magnitude D mu * magnitude D mu) as Hm by (clear - Hmu; nra).
  clear - Hsmall Hm Ec Ez Heps. split; nra.
Qed.

(** Finitely many hemispheres rise above [h] within distance 1 of [c]. *)
Lemma locally_finite c h : 0 < h -> exists l, forall q z,
  hemisphere D q -> distance z c < 1 -> h < height2 D q z -> In q l.
Proof.
  intros Hh. destruct (finitely_many_up_to D (/ h)) as [mus Hmus].
  destruct (finitely_many_up_to D (/ h * (Cabs c + 1) + 1)) as [lambdas Hlambdas].
  exists (list_prod lambdas mus). intros [lambda mu] z Hq Hz Hhigh.
  destruct (height2_miss _ _ z Hq) as [Hone E].
  assert (magnitude D mu <= / h) as Hmu.
  { apply Rmult_le_reg_r with h; [easy|]. rewrite Rinv_l by lra.
    assert (magnitude D mu <= magnitude D mu * magnitude D mu) by nra. nra. }
  apply in_prod; [apply Hlambdas | now apply Hmus].
  assert (miss (lambda, mu) z < 1) as Hmiss by (apply height2_pos; [easy | lra]).
  unfold miss in Hmiss. rewrite distance_symmetric in Hmiss.
  pose proof (Cabs_by_distance (embed D lambda) (Cmul (embed D mu) z)) as Hlambda.
  rewrite Cabs_mul in Hlambda. pose proof (Cabs_by_distance z c). pose proof (Cabs_nonneg z).
  unfold magnitude in *. clear E. nra.
Qed.

(** Inside any disc where [p] is above [h], there is a smaller one where one
    hemisphere is above [h] and above all those of a given list. *)
Lemma highest_of_list (U : C -> Prop) h p c l :
  hemisphere D p -> around c (fun z => U z /\ h < height2 D p z) ->
  exists f c', hemisphere D f /\ around c' (fun z => U z /\ h < height2 D f z /\
    forall q, In q l -> hemisphere D q -> height2 D q z <= height2 D f z).
Proof.
  intros Hp Hc. induction l as [|q l (f & c' & Hf & H%around_around)].
  { exists p, c. split; [easy|]. now apply (around_weaken _ _ _ Hc). }
  match type of H with around _ ?P => set (inside := P) in H end.
  destruct (classic (exists w, inside w /\ hemisphere D q /\ height2 D f w < height2 D q w))
    as [(w & Hw & Hq & Hhigher) | Hnowhere].
  - exists q, w. split; [easy|]. set (eps := (height2 D q w - height2 D f w) / 2).
    assert (around w (fun z => height2 D f z < height2 D q z)) as Habove.
    { eapply around_both;
        [apply (height2_continuous f w eps) | apply (height2_continuous q w eps)|];
        try easy; cbv beta; subst eps; intros; lra. }
    apply (around_both _ _ _ _ Hw Habove). intros z (HU & Hh & Hl) Hz. repeat split; [easy | lra |].
    intros q' [<- | Hin] Hq'; [|specialize (Hl q' Hin Hq')]; lra.
  - exists f, c'. split; [easy|]. apply (around_weaken _ _ _ H). intros z Hz.
    destruct (around_centre _ _ Hz) as (HU & Hh & Hl). repeat split; try easy.
    intros q' [<- | Hin] Hq'; [|auto]. apply Rnot_lt_le. intros Hlt. apply Hnowhere. now exists z.
Qed.

Theorem under_a_face p zeta : hemisphere D p -> miss p zeta < 1 ->
  exists f, face D f /\ miss f zeta < 1.
Proof.
  intros Hp Hunder. apply height2_pos in Hunder; [|easy].
  set (h := height2 D p zeta / 2). assert (0 < h) as Hh by (subst h; lra).
  destruct (locally_finite zeta h Hh) as [l Hl].
  (* Close to ζ, only hemispheres that pass over ζ rise above h. *)
  set (U z := distance z zeta < 1 /\ forall q, In q l -> hemisphere D q ->
                height2 D q z < height2 D q zeta + h).
  assert (around zeta U) as HU.
  { eapply (around_both _ (fun z => distance z zeta < 1));
      [exists 1; split; [lra | easy] | | intros z H1 H2; exact (conj H1 H2)].
    apply around_all. intros q. destruct (classic (hemisphere D q)) as [Hq | Hq];
      [|now apply around_always].
    now apply (around_weaken _ _ _ (height2_continuous q zeta h Hq Hh)). }
  destruct (highest_of_list U h p zeta l Hp) as (f & c & Hf & H).
  { apply (around_both _ _ _ _ HU (height2_continuous p zeta h Hp Hh)).
    intros z Hz Hheight. split; [easy | subst h; lra]. }
  exists f. split.
  - exists c. split; [easy|]. apply (around_weaken _ _ _ H). intros z ([Hz _] & Hhigh & Hbest).
    split; [lra|]. intros q Hq. destruct (Rlt_dec h (height2 D q z)); [eauto | lra].
  - destruct (around_centre _ _ H) as ([Hc Hclose] & Hhigh & _). apply height2_pos; [easy|].
    specialize (Hclose f (Hl f c Hf Hc Hhigh) Hf). lra.
Qed.

Lemma face_hemisphere p : face D p -> hemisphere D p.
Proof. now intros (c & H & _). Qed.

End Hemispheres.
