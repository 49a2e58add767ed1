"""Design by nonlinear analysis: ACI 318 Appendix A, the demands of ASCE 7, and the wall models of ASCE 41."""
