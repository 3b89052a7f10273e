"""Public guidance as dated data: who stays away until when, and what else must be done."""
