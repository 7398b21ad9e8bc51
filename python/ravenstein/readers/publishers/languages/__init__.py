"""The words of each language, in the form that `publisher.Publisher` describes. English is in `meaning`."""
