//! Decoding, and tables in the formats that people have.
