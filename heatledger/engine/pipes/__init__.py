"""Pipes and walls: friction, heat loss and insulation."""
