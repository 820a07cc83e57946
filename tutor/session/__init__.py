"""What a learner has open: a lesson, its branches and topics, and a cursor."""
