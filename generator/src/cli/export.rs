//! `swancert export`.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::source;
use crate::certificate::load;
use crate::cli::Status;
use crate::files::output;
use crate::formats::{self, Format};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  swancert export --format pari disc-23.ron --out generators.gp
  swancert export --format geodata disc-23.ron --out geodata_23.dat
  swancert export --format csv disc-23.ron | swancert audit -

Exit status: 0 written; 1 the certificate was rejected; 2 any other failure.")]
pub(super) struct Export {
    /// A certificate, which is verified first; - is standard input
    file: PathBuf,
    /// What to write
    #[arg(long, ignore_case = true)]
    format: Format,
    /// The file to write [default: standard output]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

impl Export {
    pub(super) fn run(self) -> Result<Status> {
        let out = self.out.as_deref().filter(|&path| path != Path::new("-"));
        source::protect(std::slice::from_ref(&self.file), out)?;
        let name = self.file.display();
        let reader = load::open(&self.file).with_context(|| format!("cannot read {name}"))?;
        let verified = crate::Certificate::read(reader, Default::default())
            .with_context(|| format!("{name} was not verified"))?;
        let export = formats::write(&verified, self.format)?;
        output::emit(out, &export.text)?;
        // A device such as /dev/stdout gets the export alone.
        if let Some(path) = out.filter(|path| path.is_file() && !path.starts_with("/dev")) {
            let discriminant = verified.ring().discriminant;
            let line = format!("{}: Δ = {discriminant}, {}", path.display(), export.summary);
            output::emit(None, &(crate::notation::escape::printable(&line) + "\n"))?;
        }
        Ok(Status::Done)
    }
}
