//! Pictures for print.
