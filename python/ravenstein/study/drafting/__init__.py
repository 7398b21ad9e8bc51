"""`ravenstein init`: a study drafted from files as they were downloaded."""
