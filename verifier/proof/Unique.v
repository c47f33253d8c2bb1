(** * The statement pins its numbers down

    Each of S, |δ| and the least J has at most one value, so a theorem about
    one value refutes every other.

    Exports [swan_number_unique], [extended_swan_number_unique], [delta_magnitude_unique],
    [least_admissible_unique] and the refutation [wrong_swan_squared]. *)

From Swancert Require Import Magnitude.
Local Open Scope R_scope.

Theorem swan_number_unique D S S' : swan_number D S -> swan_number D S' -> S = S'.
Proof.
  intros [(lambda & mu & Hface & <-) Hmax] [(lambda' & mu' & Hface' & <-) Hmax'].
  apply Rle_antisym; eauto.
Qed.

Theorem extended_swan_number_unique D S S' :
  extended_swan_number D S -> extended_swan_number D S' -> S = S'.
Proof.
  intros [(p & c & Hface & <-) Hmax] [(p' & c' & Hface' & <-) Hmax']. apply Rle_antisym; eauto.
Qed.

Theorem delta_magnitude_unique D d d' : delta_magnitude D d -> delta_magnitude D d' -> d = d'.
Proof. intros [(delta & H & <-) Hmax] [(delta' & H' & <-) Hmax']. apply Rle_antisym; auto. Qed.

Theorem least_admissible_unique D d J J' :
  least_admissible D d J -> least_admissible D d J' -> J = J'.
Proof.
  intros [H Hleast] [H' Hleast'].
  destruct (Z.lt_trichotomy J J') as [?%Hleast' | [| ?%Hleast]]; easy.
Qed.

Theorem wrong_swan_squared D (right wrong : Z) :
  swan_number D (sqrt (IZR right)) -> (0 < right)%Z -> wrong <> right ->
  ~ swan_number D (sqrt (IZR wrong)).
Proof.
  intros H Hpos Hne E%(swan_number_unique _ _ _ H). destruct (Z_lt_dec right wrong).
  - pose proof (root_lt right wrong ltac:(lia)). lra.
  - pose proof (root_le wrong (right - 1) ltac:(lia)).
    pose proof (root_lt (right - 1) right ltac:(lia)). lra.
Qed.
