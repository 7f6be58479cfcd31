//! Why the command stops early, and with which exit status.

use std::fmt::Display;
use std::process::ExitCode;

use crate::terminal;

/// Why the command stops early. Any error converts into one, and counts as bad input.
pub struct Failure {
    message: String,
    status: u8,
}

impl Failure {
    /// The input is bad. The exit status is 1.
    pub fn input(message: impl Display) -> Self {
        Self { message: message.to_string(), status: 1 }
    }

    /// The arguments are bad. The exit status is 2.
    pub fn usage(message: impl Display) -> Self {
        Self { message: message.to_string(), status: 2 }
    }

    /// Puts the name of the file that the failure is about before the message.
    pub fn about(self, file: &impl Display) -> Self {
        Self { message: format!("{file}: {}", self.message), ..self }
    }
}

impl<E: std::error::Error> From<E> for Failure {
    fn from(error: E) -> Self {
        Self::input(error)
    }
}

/// Prints the failure, if there is one, and returns the exit status.
pub fn finish(result: Result<(), Failure>) -> ExitCode {
    result.map_or_else(
        |failure| {
            terminal::error(&failure.message);
            ExitCode::from(failure.status)
        },
        |()| ExitCode::SUCCESS,
    )
}
