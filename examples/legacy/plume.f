C     PLUME: a square of dye is carried across the unit square.
C     Galerkin's method, linear triangles, Crank-Nicolson.
C
C     The concentration should stay between 0 and 1, and does not.
C     To cure that:
C       patch -o cured.f plume.f cure.diff
C       gfortran cured.f $(pkg-config --cflags --libs afc-f77)
      PROGRAM PLUME
      IMPLICIT NONE
      INTEGER NX, N, MAXNZ, NSTEP
      PARAMETER (NX = 49, N = NX*NX, MAXNZ = 7*N, NSTEP = 100)
      INTEGER IA(N+1), JA(MAXNZ), IB(2*NX), NB, ISTEP
      DOUBLE PRECISION VX, VY, DT
      PARAMETER (VX = 1D0, VY = 0.5D0, DT = 0.375D0/NSTEP)
      DOUBLE PRECISION X(N), Y(N), U(N), UB(2*NX), AM(MAXNZ), AC(MAXNZ)
      SAVE
C
      CALL GRID(NX, X, Y, IA, JA, NB, IB, UB)
      CALL ASSEMB(NX, X, Y, VX, VY, IA, JA, AM, AC)
      CALL DYE(N, X, Y, 0D0, 0D0, U)
      DO 10 ISTEP = 1, NSTEP
        CALL CRANK(N, IA, JA, AM, AC, NB, IB, UB, DT, U)
   10 CONTINUE
      CALL REPORT(N, X, Y, VX*DT*NSTEP, VY*DT*NSTEP, IA, AM, U)
      END
C
C     Nodes, compressed rows with the diagonal first, and inflow nodes
      SUBROUTINE GRID(NX, X, Y, IA, JA, NB, IB, UB)
      IMPLICIT NONE
      INTEGER NX, IA(*), JA(*), NB, IB(*)
      DOUBLE PRECISION X(*), Y(*), UB(*)
      INTEGER I, J, K, L, NZ, IDX(7), IDY(7)
      DATA IDX /0, -1, 0, -1, 1, 0, 1/, IDY /0, -1, -1, 0, 0, 1, 1/
      NZ = 0
      NB = 0
      DO 30 J = 1, NX
        DO 20 I = 1, NX
          K = I + (J-1)*NX
          X(K) = DBLE(I-1)/(NX-1)
          Y(K) = DBLE(J-1)/(NX-1)
          IA(K) = NZ + 1
          DO 10 L = 1, 7
            IF (MIN(I+IDX(L), J+IDY(L)) .LT. 1) GO TO 10
            IF (MAX(I+IDX(L), J+IDY(L)) .GT. NX) GO TO 10
            NZ = NZ + 1
            JA(NZ) = K + IDX(L) + IDY(L)*NX
   10     CONTINUE
          IF (I .EQ. 1 .OR. J .EQ. 1) THEN
            NB = NB + 1
            IB(NB) = K
            UB(NB) = 0D0
          END IF
   20   CONTINUE
   30 CONTINUE
      IA(NX*NX+1) = NZ + 1
      END
C
C     Mass matrix AM and convection matrix AC, in AM du/dt + AC u = 0
      SUBROUTINE ASSEMB(NX, X, Y, VX, VY, IA, JA, AM, AC)
      IMPLICIT NONE
      INTEGER NX, IA(*), JA(*)
      DOUBLE PRECISION X(*), Y(*), VX, VY, AM(*), AC(*)
      INTEGER I, J, K
      DO 10 K = 1, IA(NX*NX+1) - 1
        AM(K) = 0D0
        AC(K) = 0D0
   10 CONTINUE
      DO 30 J = 1, NX - 1
        DO 20 I = 1, NX - 1
          K = I + (J-1)*NX
          CALL TRIANG(K, K+1, K+NX+1, X, Y, VX, VY, IA, JA, AM, AC)
          CALL TRIANG(K, K+NX+1, K+NX, X, Y, VX, VY, IA, JA, AM, AC)
   20   CONTINUE
   30 CONTINUE
      END
C
C     Adds the triangle K1, K2, K3, numbered counterclockwise
      SUBROUTINE TRIANG(K1, K2, K3, X, Y, VX, VY, IA, JA, AM, AC)
      IMPLICIT NONE
      INTEGER K1, K2, K3, IA(*), JA(*)
      DOUBLE PRECISION X(*), Y(*), VX, VY, AM(*), AC(*)
      INTEGER I, J, L, KV(5)
      DOUBLE PRECISION AREA, CONV
      KV(1) = K1
      KV(2) = K2
      KV(3) = K3
      KV(4) = K1
      KV(5) = K2
      AREA = ((X(K2)-X(K1))*(Y(K3)-Y(K1))
     &      - (X(K3)-X(K1))*(Y(K2)-Y(K1)))/2
      DO 30 J = 1, 3
        CONV = (VX*(Y(KV(J+1))-Y(KV(J+2)))
     &        + VY*(X(KV(J+2))-X(KV(J+1))))/6
        DO 20 I = 1, 3
          DO 10 L = IA(KV(I)), IA(KV(I)+1) - 1
            IF (JA(L) .NE. KV(J)) GO TO 10
            AC(L) = AC(L) + CONV
            AM(L) = AM(L) + AREA/12
            IF (I .EQ. J) AM(L) = AM(L) + AREA/12
   10     CONTINUE
   20   CONTINUE
   30 CONTINUE
      END
C
C     The square of dye, moved by (SX, SY)
      SUBROUTINE DYE(N, X, Y, SX, SY, U)
      IMPLICIT NONE
      INTEGER N, K
      DOUBLE PRECISION X(N), Y(N), SX, SY, U(N)
      DO 10 K = 1, N
        U(K) = 0D0
        IF (MAX(ABS(X(K)-SX-0.25D0), ABS(Y(K)-SY-0.25D0)) .LT. 0.13D0)
     &    U(K) = 1D0
   10 CONTINUE
      END
C
C     One time step, solved by Gauss-Seidel sweeps
      SUBROUTINE CRANK(N, IA, JA, AM, AC, NB, IB, UB, DT, U)
      IMPLICIT NONE
      INTEGER N, IA(*), JA(*), NB, IB(NB), MAXN
      DOUBLE PRECISION AM(*), AC(*), UB(NB), DT, U(N)
      PARAMETER (MAXN = 4000)
      INTEGER K, L, ISWEEP
      DOUBLE PRECISION RHS(MAXN), RES, CHANGE
      LOGICAL FIXED(MAXN)
      IF (N .GT. MAXN) STOP 2
      DO 20 K = 1, N
        FIXED(K) = .FALSE.
        RHS(K) = 0D0
        DO 10 L = IA(K), IA(K+1) - 1
          RHS(K) = RHS(K) + (AM(L) - DT/2*AC(L))*U(JA(L))
   10   CONTINUE
   20 CONTINUE
      DO 30 K = 1, NB
        FIXED(IB(K)) = .TRUE.
        U(IB(K)) = UB(K)
   30 CONTINUE
      DO 60 ISWEEP = 1, 200
        CHANGE = 0D0
        DO 50 K = 1, N
          IF (FIXED(K)) GO TO 50
          RES = RHS(K)
          DO 40 L = IA(K), IA(K+1) - 1
            RES = RES - (AM(L) + DT/2*AC(L))*U(JA(L))
   40     CONTINUE
          RES = RES/(AM(IA(K)) + DT/2*AC(IA(K)))
          U(K) = U(K) + RES
          CHANGE = MAX(CHANGE, ABS(RES))
   50   CONTINUE
        IF (CHANGE .LT. 1D-10) RETURN
   60 CONTINUE
      STOP 3
      END
C
C     Range, amount of dye, and L1 error against the exact solution
      SUBROUTINE REPORT(N, X, Y, SX, SY, IA, AM, U)
      IMPLICIT NONE
      INTEGER N, IA(*), K, L
      DOUBLE PRECISION X(N), Y(N), SX, SY, AM(*), U(N)
      DOUBLE PRECISION EXACT(1), UMIN, UMAX, TOTAL, ERROR
      UMIN = U(1)
      UMAX = U(1)
      TOTAL = 0D0
      ERROR = 0D0
      DO 20 K = 1, N
        CALL DYE(1, X(K), Y(K), SX, SY, EXACT)
        UMIN = MIN(UMIN, U(K))
        UMAX = MAX(UMAX, U(K))
        DO 10 L = IA(K), IA(K+1) - 1
          TOTAL = TOTAL + AM(L)*U(K)
          ERROR = ERROR + AM(L)*ABS(U(K) - EXACT(1))
   10   CONTINUE
   20 CONTINUE
      WRITE (*, 30) 'MINIMUM', UMIN, 'MAXIMUM', UMAX,
     &              'DYE    ', TOTAL, 'ERROR  ', ERROR
   30 FORMAT (1X, A, F17.12)
      END
