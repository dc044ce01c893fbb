//! A project as tables for the runtime, the prototype that runs them, and the proof that every state fits.

pub mod compiled;
pub mod device;
pub mod playlist;
pub mod review;
pub mod tables;
pub mod trial;
