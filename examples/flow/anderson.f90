! Anderson's acceleration of the iteration x <- x + change(x).
module flow_anderson
  use flow_dense, only: dp, invert
  implicit none
  private
  public :: anderson_t

  integer, parameter :: depth = 10

  type :: anderson_t
    private
    integer :: steps = 0
    real(dp), allocatable :: last_change(:), last_image(:)
    real(dp), allocatable :: changes(:, :), images(:, :)   ! differences between iterations
    real(dp) :: gram(depth, depth) = 0
  contains
    procedure :: restart, mix
  end type anderson_t

contains

  subroutine restart(self)
    class(anderson_t), intent(inout) :: self

    self%steps = 0
  end subroutine restart

  ! Replaces the image x + change(x) by the mixture of recent images with the least change.
  ! `change` may cover only a part of x.
  subroutine mix(self, change, image)
    class(anderson_t), intent(inout) :: self
    real(dp), intent(in) :: change(:)
    real(dp), intent(inout) :: image(:)
    real(dp) :: inverse(depth, depth), shares(depth)
    integer :: m, new

    if (.not. allocated(self%images)) &
      allocate (self%changes(size(change), depth), self%images(size(image), depth))
    m = min(self%steps, depth)
    if (m > 0) then
      new = mod(self%steps - 1, depth) + 1
      self%changes(:, new) = change - self%last_change
      self%images(:, new) = image - self%last_image
      self%gram(:m, new) = matmul(self%changes(:, new), self%changes(:, :m))
      self%gram(new, :m) = self%gram(:m, new)
      self%gram(new, new) = (1 + 1e-10_dp)*self%gram(new, new)   ! against dependent columns
    end if
    self%steps = self%steps + 1
    self%last_change = change
    self%last_image = image
    if (m == 0) return
    call invert(self%gram(:m, :m), inverse(:m, :m))
    shares(:m) = matmul(inverse(:m, :m), matmul(change, self%changes(:, :m)))
    image = image - matmul(self%images(:, :m), shares(:m))
  end subroutine mix

end module flow_anderson
