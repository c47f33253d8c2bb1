//! Measures whole processes.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use swancert_tests::{swancert, swancert_verify};

/// The programs, working in a temporary folder.
pub struct Bench<'a> {
    pub folder: &'a Path,
}

impl Bench<'_> {
    /// Writes the certificate of Δ = -n, without verifying it.
    pub fn generate(&self, n: i64, threads: u32) -> Command {
        let mut command = swancert();
        command.args([
            "generate",
            &n.to_string(),
            "--no-verify",
            "--threads",
            &threads.to_string(),
        ]);
        command.arg("--out").arg(self.folder);
        command
    }

    pub fn verify(&self, n: i64, threads: u32) -> Command {
        verifying(swancert_verify(), &self.file(n), threads)
    }

    pub fn file(&self, n: i64) -> PathBuf {
        self.folder.join(format!("disc-{n}.ron"))
    }
}

pub fn verifying(mut verifier: Command, file: &Path, threads: u32) -> Command {
    verifier.args(["--allow-conditional", "--threads", &threads.to_string()]).arg(file);
    verifier
}

/// The median wall time of each command. They take turns, so that noise hits them alike.
pub fn seconds<const COUNT: usize>(
    rounds: usize,
    mut commands: [&mut Command; COUNT],
) -> [f64; COUNT] {
    let mut times: [Vec<f64>; COUNT] = std::array::from_fn(|_| Vec::new());
    for _ in 0..rounds {
        for (command, times) in commands.iter_mut().zip(&mut times) {
            let start = Instant::now();
            let status = command
                .stdout(Stdio::null())
                .stderr(Stdio::null())
                .status()
                .expect("the program starts");
            times.push(start.elapsed().as_secs_f64());
            assert!(status.success(), "{command:?}");
        }
    }
    times.map(|mut times| {
        times.sort_by(f64::total_cmp);
        times[rounds / 2]
    })
}

/// Runs the command and returns its peak memory, or NaN if GNU time is missing.
pub fn peak_bytes(command: &Command) -> f64 {
    let output = Command::new("time")
        .args(["-f", "%M"])
        .arg(command.get_program())
        .args(command.get_args())
        .output();
    let kilobytes = output
        .ok()
        .and_then(|output| String::from_utf8(output.stderr).ok()?.trim().parse::<f64>().ok());
    kilobytes.map_or(f64::NAN, |size| size * 1024.0)
}
