"""Step 3: from the findings to a printed summary, JSON, figures and the HTML report."""
