//! Ordinary files, read as their authors meant them.
