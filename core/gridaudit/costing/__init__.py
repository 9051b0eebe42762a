"""What each option of work would cost and save."""
